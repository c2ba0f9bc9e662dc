"""Use the pages through Flask's test client as a browser without JavaScript would."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from jinja2 import MemcachedBytecodeCache

from tests.support.builders import PASSWORD

_VOID = {"input", "img", "link", "meta", "br"}


class _Compiled(dict):
    set = dict.__setitem__


_TEMPLATES = MemcachedBytecodeCache(_Compiled())


def sharing_templates(app):
    """Each test builds its own app, and compiling the templates again would be most of its time."""
    app.jinja_env.bytecode_cache = _TEMPLATES
    return app


@dataclass
class Element:
    tag: str
    attrs: dict
    parent: "Element | None" = field(default=None, repr=False)
    content: list = field(default_factory=list, repr=False)

    @property
    def raw_text(self):
        return "".join(part if isinstance(part, str) else part.raw_text for part in self.content)

    @property
    def text(self):
        return " ".join(self.raw_text.split())

    @property
    def form_id(self):
        """What tells this control's form from the others."""
        if self.tag == "form":
            return self.attrs.get("id") or id(self)
        return self.attrs.get("form") or (self.parent and self.parent.form_id)

    @property
    def value(self):
        if self.tag == "textarea":
            return self.raw_text.removeprefix("\n")
        if self.tag == "select":
            options = [part for part in self.content if not isinstance(part, str)]
            return next((option for option in options if "selected" in option.attrs), options[0]).attrs["value"]
        if self.attrs.get("type") == "checkbox":
            return "on" if "checked" in self.attrs else None
        value = self.attrs.get("value") or ""
        return value if self.attrs.get("type") == "hidden" else value.replace("\n", "")


class Page(HTMLParser):
    def __init__(self, visitor, response):
        super().__init__()
        self.visitor, self.response, self.status = visitor, response, response.status_code
        self.path = response.request.path
        self.root = self._open = Element("", {})
        self.elements = []
        self.feed(response.text)
        self.text = self.root.text

    def handle_starttag(self, tag, attrs):
        element = Element(tag, dict(attrs), self._open)
        self._open.content.append(element)
        self.elements.append(element)
        if tag not in _VOID:
            self._open = element

    def handle_endtag(self, tag):
        assert tag == self._open.tag, f"</{tag}> closes <{self._open.tag}>"
        self._open = self._open.parent

    def handle_data(self, data):
        self._open.content.append(data)

    def all(self, tag=None, **attrs):
        wanted = {name.replace("_", "-"): value for name, value in attrs.items()}
        return [each for each in self.elements if tag in (None, each.tag) and wanted.items() <= each.attrs.items()]

    def value(self, name):
        return self.all(name=name)[0].value

    def error(self, name):
        return "".join(each.text for each in self.all(id=f"{name}-error"))

    def figure(self, key):
        """A row of the totals, such as "Total $5.00"."""
        return self.all(data_key=key)[0].text

    def follow(self, label):
        return self.visitor.open(next(link for link in self.all("a") if link.text == label).attrs["href"])

    def press(self, label, typed=None, **options):
        button = next(each for each in self.all("button") if label in (each.text, each.attrs.get("aria-label")))
        form = next(each for each in self.all("form") if each.form_id == button.form_id)
        controls = [each for each in self.elements if each.tag in ("input", "select", "textarea")]
        sent = {each.attrs["name"]: each.value for each in controls if each.form_id == form.form_id}
        assert set(typed or ()) <= set(sent), "the form has no such field"
        sent |= typed or {}
        if "name" in button.attrs:
            sent[button.attrs["name"]] = button.attrs["value"]
        action = button.attrs.get("formaction") or form.attrs.get("action") or self.response.request.full_path
        data = {name: value.replace("\n", "\r\n") for name, value in sent.items() if value is not None}
        return self.visitor.post(action, data, **options)


class Visitor:
    def __init__(self, app):
        self.client = app.test_client()

    def open(self, path):
        return Page(self, self.client.get(path, follow_redirects=True))

    def post(self, path, data, headers=None, **options):
        headers = {"Sec-Fetch-Site": "same-origin"} | (headers or {})
        return Page(self, self.client.post(path, data=data, headers=headers, follow_redirects=True, **options))

    def log_in(self, actor):
        page = self.open("/login").press("Log in", {"email": actor.email, "password": PASSWORD})
        assert page.path == "/dashboard"
        return self

    @property
    def csrf_token(self):
        return self.open("/login").value("csrf_token")
