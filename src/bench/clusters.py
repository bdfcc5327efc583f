"""Registers on brokers in other processes, with instances of the service, and the faults that can befall those."""

import contextlib
import re
import select
import signal
import socket
import socketserver
import ssl
import subprocess
import threading
import time

import programs
from disturbances import LONGEST_COMMAND_SECONDS, Register

# A member of the topology's group is replaced after 20 seconds of silence, and a broker after the four that it is given here.
PAUSE_OF_MEMBER_SECONDS = 30
PAUSE_OF_BROKER_SECONDS = 10
SERVING = re.compile(r"^Service +http", re.MULTILINE)
UNREACHABLE = re.compile(r"^popreg: (The schema registry at \S+ does not answer|Could not connect to Kafka)", re.MULTILINE)


class Relay(socketserver.ThreadingTCPServer):
    """Stands before the registry, and hangs up on everyone while it has no target."""

    daemon_threads = True
    target = None
    tls = None

    def finish_request(self, request, _):
        with contextlib.suppress(OSError, TypeError), socket.create_connection(self.target) as server, contextlib.ExitStack() as stack:
            client = stack.enter_context(self.tls.wrap_socket(request, server_side=True)) if self.tls else request
            while self.target:
                for source in select.select([client, server], [], [], 0.2)[0]:
                    if not (data := source.recv(65536)):
                        return
                    (server if source is client else client).sendall(data)


def paused(process, seconds):
    process.send_signal(signal.SIGSTOP)
    time.sleep(seconds)
    process.send_signal(signal.SIGCONT)


class OnCluster(Register):
    """Instances of the service, and commands beside them. A subclass starts the brokers and the registry."""

    def __init__(self, work, dice, stack):
        super().__init__(work, dice, stack)
        self.topics = work / "brokers"
        self.topics.mkdir()
        self.relay = stack.enter_context(Relay(("127.0.0.1", 0), None))
        threading.Thread(target=self.relay.serve_forever, daemon=True).start()
        stack.callback(self.relay.shutdown)
        self.instances = {}
        self.brokers, self.options = self.start_cluster()
        self.instance_joins(None)

    @property
    def cluster(self):
        registry = f"{'https' if self.relay.tls else 'http'}://127.0.0.1:{self.relay.server_address[1]}"
        return ["--bootstrap-servers", self.brokers, "--schema-registry", registry, "--name", self.name, *self.options]

    @property
    def place(self):
        return [*super().place, *self.cluster]

    def relay_to(self, registry):
        self.relay.target = ("127.0.0.1", int(registry.rsplit(":", 1)[1]))

    def published(self):
        return programs.run("PublishedOnce", self.brokers, f"http://127.0.0.1:{self.relay.target[1]}", self.name)

    def move_out(self):
        """Another name is as empty a place as deleted topics."""
        while self.instances:
            self.instance_killed(None)
        super().move_out()
        self.name += "x"
        self.instance_joins(None)

    def registry_outage(self, _):
        target, self.relay.target = self.relay.target, None
        time.sleep(self.dice.choice([3, 8, 35]))
        self.relay.target = target

    def instance_joins(self, process):
        free = [name for name in ("one", "two") if name not in self.instances]
        if not free:
            self.instance_leaves(process)
            return self.instance_joins(process)
        self.start_instance(free[0])

    def start_instance(self, name):
        with open(self.work / f"{name}.log", "wb") as log:
            self.instances[name] = self.start("serve", "--port", 0, "--data", self.work / name, *self.cluster, log=log)

    def supervise(self):
        """An instance refuses to start during an outage, and is started again. Nothing else may stop it."""
        for name, instance in list(self.instances.items()):
            if instance.poll() is not None:
                said = (self.work / f"{name}.log").read_text()
                assert UNREACHABLE.search(said) and not SERVING.search(said), f"an instance has stopped by itself:\n{said[-2000:]}"
                programs.say("An instance has refused to start, and is started again.")
                self.start_instance(name)

    def instance_leaves(self, _, stop=subprocess.Popen.terminate):
        if not self.instances:
            self.instance_joins(None)
            time.sleep(8)
        self.supervise()
        instance = self.instances.pop(self.dice.choice(sorted(self.instances)))
        stop(instance)
        instance.wait(LONGEST_COMMAND_SECONDS)

    def instance_killed(self, process):
        self.instance_leaves(process, subprocess.Popen.kill)


class OnOneBroker(OnCluster):
    """Each instance builds its own warehouse."""

    def start_cluster(self):
        self.servers = self.stack.enter_context(contextlib.ExitStack())
        return self.start_servers(0), []

    def start_servers(self, port):
        broker, registry = self.servers.enter_context(programs.servers(self.topics, port))
        self.relay_to(registry)
        return broker

    def broker_restart(self, _):
        self.servers.close()
        self.start_servers(self.brokers.rsplit(":", 1)[1])


class OnThreeBrokers(OnCluster):
    """Each partition has three replicas, the registry is behind TLS, and the instances share one warehouse."""

    JAVA = ["java", "-Xmx400m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", f"-Dlogback.configurationFile={programs.HERE}/logback.xml", "-cp", programs.OWN]

    def start_cluster(self):
        with contextlib.ExitStack() as sockets:
            ports = [sockets.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(6)]
        addresses = [f"127.0.0.1:{port}" for port in ports]
        self.nodes = {}
        for node in range(3):
            self.format(node, addresses[node], addresses[3:])
            self.start_broker(node)
        self.relay_to(*self.stack.enter_context(programs.servers(self.topics, None)))
        key, certificate, config = (self.work / name for name in ("key.pem", "certificate.pem", "client.properties"))
        subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=registry", "-addext", "subjectAltName=IP:127.0.0.1",
                        "-keyout", key, "-out", certificate], check=True, stderr=subprocess.DEVNULL)
        self.relay.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.relay.tls.load_cert_chain(certificate, key)
        config.write_text(f"schema.registry.ssl.truststore.type=PEM\nschema.registry.ssl.truststore.location={certificate}\n")
        for port in ports[:3]:
            self.await_broker(port)
        return ",".join(addresses[:3]), ["--config", config, "--shared", self.work / "shared"]

    def format(self, node, address, controllers):
        config = self.work / f"broker-{node}.properties"
        config.write_text(f"""
            node.id={node}
            process.roles=broker,controller
            listeners=PLAINTEXT://{address},CONTROLLER://{controllers[node]}
            controller.quorum.voters={",".join(f"{voter}@{where}" for voter, where in enumerate(controllers))}
            controller.listener.names=CONTROLLER
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
            log.dirs={self.topics}/{node}
            offsets.topic.num.partitions=3
            transaction.state.log.num.partitions=3
            group.initial.rebalance.delay.ms=0
            broker.session.timeout.ms=4000
            broker.heartbeat.interval.ms=500
            log.cleaner.dedupe.buffer.size=33554432
            log.index.size.max.bytes=1048576
            """)
        subprocess.run([*self.JAVA, "kafka.tools.StorageTool", "format", "-t", "cG9wcmVnLXRlc3QtMDAwMw", "-c", config], check=True, stdout=subprocess.DEVNULL)

    def start_broker(self, node):
        with open(self.work / f"broker-{node}.log", "ab") as log:
            process = self.nodes[node] = subprocess.Popen([*self.JAVA, "kafka.Kafka", self.work / f"broker-{node}.properties"], stdout=log, stderr=log)
        self.stack.callback(lambda: (process.kill(), process.wait()))

    @staticmethod
    def await_broker(port):
        deadline = time.monotonic() + LONGEST_COMMAND_SECONDS
        while time.monotonic() < deadline:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                return
            time.sleep(0.2)
        raise AssertionError("a broker has not started")

    def stop_broker(self):
        node = self.dice.choice(sorted(self.nodes))
        process = self.nodes.pop(node)
        process.kill()
        process.wait()
        return node

    def broker_lost(self, process):
        """It never comes back. Two must stay, so a second such fault is a restart."""
        if len(self.nodes) < 3:
            self.broker_restart(process)
            return "broker restart"
        self.stop_broker()

    def broker_restart(self, _):
        node = self.stop_broker()
        self.start_broker(node)
        self.await_broker(int(self.brokers.split(",")[node].rsplit(":", 1)[1]))

    def broker_paused(self, _):
        paused(self.nodes[self.dice.choice(sorted(self.nodes))], PAUSE_OF_BROKER_SECONDS)

    def instance_paused(self, process):
        """Another takes its place, and it then wakes in the middle of its work."""
        sleeper = self.instances[self.dice.choice(sorted(self.instances))]
        sleeper.send_signal(signal.SIGSTOP)
        if len(self.instances) < 2:
            self.instance_joins(process)
        paused(sleeper, PAUSE_OF_MEMBER_SECONDS)

    def command_paused(self, process):
        paused(process, PAUSE_OF_MEMBER_SECONDS)

    def instance_killed(self, process):
        """A supervisor starts another."""
        super().instance_killed(process)
        if process:
            self.instance_joins(process)
