"""The description is complete, and schemathesis finds nothing that departs from it."""

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from werkzeug import Response

from app.api.declaring import ROUTES
from app.api.openapi import path_of
from tests.api.calls import Caller, answer
from tests.api.world import SETTINGS, World
from tests.support.builders import new_owner

pytestmark = pytest.mark.usefixtures("no_lookups")


@pytest.fixture
def overrides():
    return SETTINGS | dict.fromkeys(("api_rate", "generation_rate", "export_rate"), "100000/minute")


def test_every_route_is_described(app):
    description = answer(Caller(app).get("/openapi.json"))
    served = {rule.endpoint for rule in app.url_map.iter_rules() if rule.rule.startswith("/api")}
    assert served - {"api.read_description"} == ROUTES.keys()
    for route in ROUTES.values():
        operation = description["paths"][path_of(route)][route.method.lower()]
        assert all([operation["summary"], *operation["tags"]]), route.name
        assert ("content" in operation["responses"][str(route.status)]) == (route.status != 204), route.name


def test_the_reference_page_shows_every_route(app):
    page = app.test_client().get("/docs/api").text
    assert [route.name for route in ROUTES.values() if f'id="{route.name}"' not in page] == []
    assert 'id="schema-Invoice"' in page


def fuzz(app, runtime, routes, examples):
    import schemathesis
    from schemathesis.checks import not_a_server_error
    from schemathesis.specs.openapi import checks

    # Its client never closes a response, which would leave the export's file open.
    serve = app.wsgi_app
    app.wsgi_app = lambda environ, start: Response.from_app(serve, environ, buffered=True)(environ, start)
    schema = schemathesis.openapi.from_wsgi("/api/openapi.json", app)
    schema.validate()
    # Or it spends its examples on spoiling the token, which test_access.py covers.
    del schema.raw_schema["security"]
    wanted = [
        not_a_server_error,
        checks.status_code_conformance,
        checks.content_type_conformance,
        checks.response_schema_conformance,
    ]

    def run(route):
        api = Caller(app, new_owner(runtime))
        ids, operation = World(api).ready_for(route), schema[path_of(route)][route.method]

        @settings(max_examples=examples, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode]))
        def conforms(case):
            case.path_parameters = ids
            response = case.call(headers=api.headers)
            assert response.status_code != 401
            case.validate_response(response, checks=wanted)

        conforms()

    for route in routes:
        run(route)


def test_schemathesis_finds_nothing_in_a_sample(app, runtime):
    fuzz(app, runtime, [ROUTES["api.list_invoices"], ROUTES["api.record_payment"]], examples=5)


@pytest.mark.exhaustive
@pytest.mark.parametrize("topic", sorted({route.topic for route in ROUTES.values()}))
def test_schemathesis_finds_nothing(app, runtime, topic):
    fuzz(app, runtime, [route for route in ROUTES.values() if route.topic == topic], examples=25)
