from pathlib import Path

import pytest

from app.settings import BadSetting, Settings, load_settings, variable_of

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("INVOICEFORGE_DEFAULT_PLAN", "gold"),
        ("INVOICEFORGE_BASE_URL", "invoices.example.com"),
        ("INVOICEFORGE_BASE_URL", "http://example.com:port"),
        ("INVOICEFORGE_REDIS_URL", "user:hunter2@127.0.0.1"),
        ("INVOICEFORGE_LLM_TIMEOUT", "soon"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not_shown(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(BadSetting, match=f"^{name}: ") as refusal:
        load_settings()
    assert "hunter2" not in str(refusal.value)


def test_a_dotenv_file_saved_on_windows(monkeypatch, tmp_path):
    (tmp_path / ".env").write_bytes(b"\xef\xbb\xbfINVOICEFORGE_DEFAULT_PLAN=pro\r\n")
    monkeypatch.setitem(Settings.model_config, "env_file", tmp_path / ".env")
    assert load_settings().default_plan == "pro"


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    key = Settings(data_dir=tmp_path).resolve_secret_key()
    assert len(key) == 64
    assert Settings(data_dir=tmp_path).resolve_secret_key() == key
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("page", ["docs/configuration.md", ".env.example"])
def test_every_setting_is_described(page):
    variables = [variable_of(field.validation_alias or name) for name, field in Settings.model_fields.items()]
    described = (ROOT / page).read_text(encoding="utf-8")
    assert [variable for variable in variables if variable not in described] == []
