"""Servers that are not ours, each in a process of its own on loopback."""

import contextlib
import socket
import subprocess
import tarfile
import time
import urllib.request

from support import POPREG

JARS = POPREG.parent / "target/launcher/lib/*"
APICURIO = "io.apicurio:apicurio-registry-app:2.3.1.Final:tar.gz:all"
QUICK_JAVA = ("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx700m")
PASSWORD = "for-this-test"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


def until(what, condition, seconds=180):
    """Gives the condition's first true value. A server that does not answer yet is a false one."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with contextlib.suppress(OSError, ValueError):
            if found := condition():
                return found
        time.sleep(0.25)
    raise AssertionError(f"gave up waiting for {what}")


@contextlib.contextmanager
def running(command, log, **options):
    with open(log, "wb") as file:
        process = subprocess.Popen([*map(str, command)], **{"stdout": file, "stderr": file, **options})
        try:
            yield process
        except Exception:
            print(f"--- {log.name}\n{log.read_text(errors='replace')[-3000:]}")
            raise
        finally:
            process.kill()
            process.wait()


@contextlib.contextmanager
def broker(work):
    """Gives a plain address, one with TLS and SASL, and the --config file for that."""
    plain, secure, controller = (f"127.0.0.1:{free_port()}" for _ in range(3))
    keys = work / "broker.p12"
    subprocess.run(["keytool", "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1",
                    "-keystore", keys, "-storepass", PASSWORD], check=True, stderr=subprocess.DEVNULL)
    login = "org.apache.kafka.common.security.plain.PlainLoginModule required"
    config, client = work / "broker.properties", work / "client.properties"
    config.write_text(f"""
        process.roles=broker,controller
        node.id=1
        controller.quorum.voters=1@{controller}
        controller.listener.names=CONTROLLER
        listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
        listeners=PLAINTEXT://{plain},SASL_SSL://{secure},CONTROLLER://{controller}
        log.dirs={work / "broker"}
        offsets.topic.replication.factor=1
        offsets.topic.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        transaction.state.log.num.partitions=1
        ssl.keystore.location={keys}
        ssl.keystore.password={PASSWORD}
        sasl.enabled.mechanisms=PLAIN
        listener.name.sasl_ssl.plain.sasl.jaas.config={login} user_popreg="{PASSWORD}";
        """)
    client.write_text(f"""
        security.protocol=SASL_SSL
        sasl.mechanism=PLAIN
        sasl.jaas.config={login} username="popreg" password="{PASSWORD}";
        ssl.truststore.location={keys}
        ssl.truststore.password={PASSWORD}
        """)
    quiet = work / "logback.xml"
    quiet.write_text('<configuration><root level="OFF"/></configuration>')
    java = (*QUICK_JAVA, f"-Dlogback.configurationFile={quiet}", "-cp", JARS)
    subprocess.run([*java, "kafka.tools.StorageTool", "format", "-t", "cG9wcmVnLXRlc3QtMDAwMQ", "-c", config], check=True, stdout=subprocess.DEVNULL)
    with running([*java, "kafka.Kafka", config], work / "broker.log"):
        until("the broker", lambda: socket.create_connection(("127.0.0.1", secure.split(":")[1])).close() is None)
        yield plain, secure, client


@contextlib.contextmanager
def apicurio(work):
    """Gives the address of its Confluent API, and its process."""
    subprocess.run(["mvn", "-B", "-q", "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy", f"-Dartifact={APICURIO}",
                    f"-DoutputDirectory={work}"], check=True, cwd=work, timeout=600)
    with tarfile.open(next(work.glob("apicurio*.tar.gz"))) as packed:
        packed.extractall(work / "apicurio")
    port = free_port()
    url = f"http://127.0.0.1:{port}/apis/ccompat/v6"
    command = [*QUICK_JAVA, "-Dquarkus.http.host=127.0.0.1", f"-Dquarkus.http.port={port}", "-jar", next(work.glob("apicurio/**/*runner.jar"))]
    with running(command, work / "apicurio.log", cwd=work) as process:
        until("Apicurio", lambda: urllib.request.urlopen(f"{url}/subjects", timeout=10).status == 200)
        yield url, process
