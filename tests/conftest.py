import pytest

from support.program import Server


@pytest.fixture
def serve(tmp_path):
    """Starts servers, and afterwards requires each that still runs to exit 0 on SIGTERM."""
    servers = []

    def start(scenario="", *options, **popen_options):
        path = tmp_path / f"scenario-{len(servers)}.yaml"
        path.write_text(scenario)
        servers.append(Server(path, options, **popen_options))
        return servers[-1]

    yield start
    statuses = [server.stop() for server in servers if server.process.poll() is None]
    assert statuses == [0] * len(statuses)
