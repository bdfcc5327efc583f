"""Producers and schema registries that are not ours, and a service in trouble: registry.py REFERENCE_DIRECTORY."""

import concurrent.futures
import contextlib
import datetime
import http.server
import json
import subprocess
import tempfile
import threading
import time
import urllib.error
import urllib.request
from pathlib import Path

import peers
from peers import until
from service import CLIENT_PYTHON, get, output, serving
from support import NODE_HOME, POPREG, expect, install_node_packages, node, popreg, rows

SEND = (*CLIENT_PYTHON, Path(__file__).with_name("send-records.py"))
BASE = "person,type,date,birth_date,sex,municipality\n" + "".join(f"p{i},resident,2021-12-31,1960-01-01,F,0180\n" for i in range(10))
DEATHS = "/api/v2/tables/running_counts/data?valueCodes[ContentsCode]=deaths&valueCodes[Tid]=2022"
FLOOD = 20_000


def own_schema(name, *more_fields):
    """A producer's record, with Avro's date."""
    fields = [{"name": field, "type": "string"} for field in ("person", "type", *more_fields)]
    return json.dumps({"type": "record", "name": name, "fields": [*fields, {"name": "date", "type": {"type": "int", "logicalType": "date"}}]})


def death(person):
    return json.dumps({"person": person, "type": "death", "date": "2022-03-01"}) + "\n"


def call(url, method="GET", body=None):
    """Gives the status and the body of any answer."""
    request = urllib.request.Request(url, body, {"Content-Type": "application/json"}, method=method)
    try:
        with urllib.request.urlopen(request, timeout=60) as answer:
            return answer.status, answer.read()
    except urllib.error.HTTPError as refusal:
        return refusal.code, refusal.read()


@contextlib.contextmanager
def gateway(registry, refused):
    """Issues OAuth tokens, and passes calls that have one to the registry. `refused` has a status for each record name."""
    class Handler(http.server.BaseHTTPRequestHandler):
        def answer(self):
            request = self.rfile.read(int(self.headers.get("Content-Length", 0))) or None
            if self.path == "/token":
                status, body = 200, b'{"access_token": "issued"}'
            elif self.headers["Authorization"] != "Bearer issued":
                status, body = 401, b"{}"
            else:
                status, body = call(registry + self.path, self.command, request)
                for name, refusal in list(refused.items()):
                    if self.path.startswith("/schemas/") and name.encode() in body:
                        status, body = refusal, b'{"error_code": %d01}' % refusal
            self.send_response(status)
            self.send_header("Content-Length", len(body))
            self.end_headers()
            self.wfile.write(body)

        do_GET = do_POST = do_PUT = answer

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@contextlib.contextmanager
def steady_traffic(*place):
    """Sends one death again and again."""
    stop = threading.Event()
    with subprocess.Popen([*SEND, *place, own_schema("Steady")], stdin=subprocess.PIPE, text=True, bufsize=1) as producer:
        def send():
            while not stop.wait(0.01):
                producer.stdin.write(death("p0"))
        sender = threading.Thread(target=send)
        sender.start()
        try:
            yield
        finally:
            stop.set()
            sender.join()
    expect("the steady producer's exit status", producer.returncode, 0)


def outside(work):
    """Apicurio with the shipped schemas, behind OAuth and a dead first URL. It refuses first a schema of ours, and then a producer's."""
    refused = {"JournalRecord": 401}
    with peers.broker(work) as (servers, _, _), peers.apicurio(work) as (registry, _), gateway(registry, refused) as gate:
        schemas = POPREG.parent / "schemas"
        for file in schemas.rglob("*.avsc"):
            subject = ".".join(("popreg", *file.relative_to(schemas).with_suffix("").parts)) + "-value"
            body = json.dumps({"schema": file.read_text(encoding="utf-8")}).encode()
            expect(subject, call(f"{registry}/subjects/{subject}/versions", "POST", body)[0], 200)
        (work / "oauth.properties").write_text(f"""
            auto.register.schemas=false
            bearer.auth.credentials.source=OAUTHBEARER
            bearer.auth.issuer.endpoint.url={gate}/token
            bearer.auth.client.id=popreg
            bearer.auth.client.secret={peers.PASSWORD}
            """)
        (work / "inbox/refused").mkdir(parents=True)
        (work / "inbox/refused/forgotten.csv").touch()
        (work / "inbox/base.csv").write_text(BASE)
        place = ("--bootstrap-servers", servers, "--schema-registry", f"http://127.0.0.1:{peers.free_port()},{gate}", "--config", work / "oauth.properties")
        due = (datetime.date.today() - datetime.date(2022, 4, 15)).days
        with serving(work, "outside", *place, "--start", "2021-12", "--partitions", 1, "--inbox", work / "inbox", "--close-after", due) as ready:
            log = work / "outside.log"
            until("the topology to fail", lambda: "The topology has a problem" in log.read_text())
            with steady_traffic(servers, registry):
                refused.clear()
                instance = ready()
            refused["Forbidden"] = 403
            output(*SEND, servers, registry, own_schema("Forbidden"), text=death("p1"))
            output(*SEND, servers, registry, own_schema("Allowed"), text=death("p2"))

            until("the alarm", lambda: get(instance, "/health")["alarms"] == ["closing_overdue"] and "refused/" in log.read_text())
            (work / "inbox/refused/forgotten.csv").unlink()
            until("the closing", lambda: get(instance, "/health")["closed_through"] and not get(instance, "/health")["alarms"])
            until("two deaths and a rejection", lambda: get(instance, DEATHS)["value"] == [2] and get(instance, "/health")["rejected"] == 1)
            expect("the note of the forbidden schema", "refuses it schema" in log.read_text(), True)
            expect("the secret in a log", peers.PASSWORD in log.read_text() + (work / "outside/popreg.log").read_text(), False)


def embedded(work):
    """Confluent's JavaScript client with references and ids in headers, and then a placeholder for many people."""
    data = ("--data", work / "embedded")
    (work / "base.csv").write_text(BASE)
    with serving(work, "embedded", "--start", "2021-12", "--partitions", 1) as ready:
        instance = ready()
        output(*SEND, instance.servers, text=node("encode-notification.cjs", instance.registry))
        flood = "".join(json.dumps({"id": str(i), "person": "placeholder", "type": "immigration", "sex": "M", "birth_date": "1990-01-01",
                                    "date": str(datetime.date(2022, 1, 1) + datetime.timedelta(i * 7 % 365))}) + "\n" for i in range(FLOOD))
        output(*SEND, instance.servers, instance.registry, own_schema("Arrival", "id", "sex", "birth_date"), text=flood)
        popreg("ingest", work / "base.csv", "--close", "2022-12-31", *data)
        expect("deaths", get(instance, DEATHS)["value"], [2])
        popreg("export", "--out", work / "out", *data)
        reasons = [row["reason"] for row in rows(work / "out/rejected.csv")]
        expect("the flood's rejections", (len(reasons), all("placeholder" in reason for reason in reasons)), (FLOOD - 5000, True))
        popreg("verify", *data)


def run(check):
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as work:
        check(Path(work))
    print(f"registry, {check.__name__}: {time.monotonic() - began:.0f} s", flush=True)


if __name__ == "__main__":
    popreg("--version")
    if not NODE_HOME.exists():
        install_node_packages()
    # The first mostly waits, so they run side by side.
    with concurrent.futures.ThreadPoolExecutor() as pool:
        list(pool.map(run, (outside, embedded)))
