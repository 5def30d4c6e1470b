"""What the Compose files and the Dockerfile say, where no process can show it."""

import re
import subprocess
import sys
import tomllib

import pytest

from tests.deployment.files import BASE, MUTUAL, SECURE, compose, image, is_sent, stages
from tests.support import ROOT

COMBINATIONS = [(BASE,), (BASE, SECURE), (BASE, SECURE, MUTUAL)]
SERVICES = compose(BASE)["services"]


def test_every_file_fits_the_compose_specification(tmp_path):
    def check(*files):
        command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "compose-spec"]
        return subprocess.run([*command, *files], capture_output=True, text=True)

    files = sorted(ROOT.glob("docker-compose*.yml"))
    assert {each.name for each in files} == set(COMBINATIONS[-1])
    assert (done := check(*files)).returncode == 0, done.stdout
    misspelt = tmp_path / BASE
    misspelt.write_text((ROOT / BASE).read_text().replace("cap_drop", "cap_dorp"))
    assert "cap_dorp" in check(misspelt).stdout


@pytest.mark.parametrize("files", COMBINATIONS, ids=lambda files: files[-1])
def test_every_container_is_confined_and_checked(files):
    for service in compose(*files)["services"].values():
        assert 0 not in image(service).user
        assert (service["read_only"], service["cap_drop"]) == (True, ["ALL"])
        assert "no-new-privileges:true" in service["security_opt"]
        assert service["healthcheck"]["test"]
        assert re.fullmatch(r"\d+[mg]", service["mem_limit"])
        assert not service.keys() & {"user", "privileged", "cap_add", "network_mode", "volumes"}


@pytest.mark.parametrize("files", COMBINATIONS, ids=lambda files: files[-1])
def test_only_ports_with_tls_are_published_beyond_loopback(files):
    published = {
        (name, port.rpartition(":")[2])
        for name, service in compose(*files)["services"].items()
        for port in service.get("ports", [])
        if not port.startswith("127.0.0.1:")
    }
    with_tls = re.findall(r"listen (\d+) ssl", (ROOT / "service/deploy/nginx/tls.conf").read_text())
    assert published == {("proxy", port) for port in with_tls if SECURE in files}


def test_the_proxy_listens_on_every_port_that_it_publishes():
    text = "".join(each.read_text() for each in (ROOT / "service/deploy/nginx").iterdir())
    ports = compose(BASE, SECURE)["services"]["proxy"]["ports"]
    assert {each.rpartition(":")[2] for each in ports} == set(re.findall(r"listen (\d+)", text))


def test_a_container_is_not_killed_while_it_drains():
    drain = int(SERVICES["windlex"]["environment"]["WINDLEX_DRAIN_SECONDS"])
    proxy = (ROOT / "service/deploy/nginx/nginx.conf").read_text()
    shutdown = int(re.search(r"worker_shutdown_timeout (\d+)s", proxy)[1])
    for name, needed in (("windlex", drain), ("proxy", shutdown)):
        assert int(SERVICES[name]["stop_grace_period"].removesuffix("s")) > needed


def test_dask_has_the_replicas_build_but_not_their_network():
    dask = [each for each in SERVICES.values() if each.get("profiles") == ["dask"]]
    assert len(dask) == 2
    for service in dask:
        assert service["build"] == SERVICES["windlex"]["build"]
        assert service["networks"] == ["dask"]
    assert "networks" not in SERVICES["windlex"] | SERVICES["proxy"]


def test_only_official_images_are_pulled():
    assert not any("image" in each for each in SERVICES.values())
    assert not any("/" in each.base for each in stages(SERVICES["windlex"]).values())


def test_every_package_of_the_wheel_reaches_the_build():
    copies = stages(SERVICES["windlex"])["build"].every("COPY")
    sources = tuple(f"{each}/" for text in copies for each in text.split()[:-1])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    for package in project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]:
        assert is_sent(f"{package}/__init__.py")
        assert f"{package}/".startswith(sources)


def test_no_secret_reaches_the_build_or_git():
    files = [each["file"] for each in compose(*COMBINATIONS[-1])["secrets"].values()]
    assert not any(map(is_sent, [*files, ".env", ".git/config", "service/deploy/plugins/a/.env"]))
    ignored = (ROOT / "service/deploy/.gitignore").read_text().split()
    assert all(each.removeprefix("service/deploy").startswith(tuple(ignored)) for each in files)
