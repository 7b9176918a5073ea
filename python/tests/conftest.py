"""The tests need the installed package, since only that has the jars. `./mvnw verify` installs it and runs them."""
import pytest


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
