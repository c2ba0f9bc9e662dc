"""One web process's figures, for Prometheus."""

from collections.abc import Iterator

from flask import Response
from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from app.services.context import Runtime
from app.services.health import outbox_backlog

_BUCKETS = (0.01, 0.03, 0.1, 0.2, 0.5, 1, 3, 10)


class Metrics(Collector):
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._registry = registry = CollectorRegistry()
        self._requests = Counter(
            "invoiceforge_requests", "Requests answered.", ("method", "route", "status"), registry=registry
        )
        self._seconds = Histogram(
            "invoiceforge_request_seconds", "Time to answer.", ("route",), buckets=_BUCKETS, registry=registry
        )
        ProcessCollector(registry=registry)
        registry.register(self)

    def count(self, method: str, route: str, status: int, seconds: float) -> None:
        self._requests.labels(method, route, status).inc()
        self._seconds.labels(route).observe(seconds)

    def page(self) -> Response:
        return Response(generate_latest(self._registry), content_type="text/plain; version=0.0.4; charset=utf-8")

    def collect(self) -> Iterator[GaugeMetricFamily]:
        backlog = outbox_backlog(self._runtime)
        yield GaugeMetricFamily("invoiceforge_database_up", "Whether the database answers.", int(backlog is not None))
        if backlog is None:
            return
        tasks = GaugeMetricFamily("invoiceforge_outbox_tasks", "Tasks in the outbox.", labels=["state"])
        for state, count in backlog.tasks.items():
            tasks.add_metric([state], count)
        yield tasks
        yield GaugeMetricFamily(
            "invoiceforge_outbox_wait_seconds", "Wait of the oldest due task.", backlog.longest_wait
        )
