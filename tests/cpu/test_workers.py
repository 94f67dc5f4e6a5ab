"""Kernels that other processes compile."""

import sys

import pytest

from cpu.kernels import store, workers
from meg4 import api
from meg4.machine import Machine

SMALL = [api.functions()[name] for name in ("abs", "sgn", "inb", "sin", "cos", "dotv2")]


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)


def delivered():
    with workers.compiling(SMALL, Machine.record()) as deliveries:
        return [delivery.result() for delivery in deliveries.values()]


def test_they_deliver_the_kernels_that_this_process_would_make():
    wanted = [code.symbol for code in store.load(SMALL, Machine.record()).values()]
    assert [symbol for symbol, _ in delivered()] == wanted


def test_workers_that_die_leave_no_one_waiting(monkeypatch):
    monkeypatch.setattr(workers, "SERVE", "raise SystemExit")
    assert delivered() == [None] * len(SMALL)


def test_workers_that_cannot_start_are_done_without(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no python"))
    assert delivered() == []
