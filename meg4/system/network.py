"""The original's network: one host and up to 16 clients, over UDP. Nothing here ever blocks."""

import contextlib
import socket
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cpu.routines import I32, Addr, fail, host
from meg4.api import api
from mmio import registers as reg

if TYPE_CHECKING:
    from meg4.board import Board

PORT, LOCAL = 1025, "127.0.0.1"
MOST_CLIENTS, LONGEST = 16, 1024
KEEP_ALIVE, TIMEOUT = 500, 1000  # milliseconds
Address = tuple[str, int]


@dataclass
class Peer:
    address: Address
    heard: int
    live: bool = True


class Link:
    """An open socket and its table of peers. `allowed` is the one address, or "" for any."""

    def __init__(self, allowed: str, title: str, clients: int) -> None:
        self.allowed, self.hosting, self.limit = allowed, clients > 0, max(clients, 1)
        self.hello = b"\0" + (title or "noname").encode() + b"\0"
        self.peers: list[Peer] = []
        self.pending: tuple[int, bytes] | None = None
        self.last_sent = 0
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            self.socket.setblocking(False)
            if self.hosting:
                self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self.socket.bind((allowed if allowed.startswith("127.") else "", PORT * self.hosting))
        except OSError:
            self.socket.close()
            raise

    def _send_to(self, address: Address, data: bytes) -> bool:
        try:
            return self.socket.sendto(data, address) > 0
        except OSError:
            return False

    def send(self, peer: int, data: bytes, tick: int) -> bool:
        self.last_sent = tick
        if peer < 0 and self.hosting:
            for each in self.peers:
                if each.live:
                    self._send_to(each.address, data)
            return bool(self.peers)
        if peer < 0 and not self.peers:
            return self._send_to((self.allowed or LOCAL, PORT), self.hello)
        found = self.peers[max(peer, 0) : max(peer, 0) + 1]
        return bool(found) and found[0].live and self._send_to(found[0].address, data)

    def begin_frame(self, tick: int) -> None:
        if tick - self.last_sent > KEEP_ALIVE:
            self.send(-1, self.hello, tick)
        with contextlib.suppress(OSError):
            data, sender = self.socket.recvfrom(0x10000)
            if data and self.allowed in ("", sender[0]):
                self._receive(data[:LONGEST], sender, tick)

    def _receive(self, data: bytes, sender: Address, tick: int) -> None:
        peers = self.peers
        slot = next((i for i, peer in enumerate(peers) if peer.address == sender), None)
        if slot is None:
            slot = next((i for i, peer in enumerate(peers) if not peer.live), len(peers))
            if slot == self.limit or (self.hosting and data != self.hello):
                return
            if self.hosting:
                self._send_to(sender, self.hello)
        peers[slot : slot + 1] = [Peer(sender, tick)]
        if data != self.hello:
            self.pending = slot, data

    def news(self, tick: int) -> tuple[int, bytes]:
        """The pending message with its sender; or else a peer that has gone silent, or -1."""
        pending, self.pending = self.pending, None
        if pending:
            return pending
        for slot, peer in enumerate(self.peers):
            if peer.live and tick - peer.heard > TIMEOUT:
                peer.live = False
                while self.peers and not self.peers[-1].live:
                    self.peers.pop()
                return slot, b""
        return -1, b""


def _open(board: "Board", clients: int) -> int:
    net_close(board)
    if board.ports.network is None:
        return -1
    board.met_the_world = True
    try:
        board.link = Link(board.ports.network, board.cart.title, clients)
    except OSError:
        return 0
    return 1


@api("network")
@host(external=True)
def net_host(board: "Board", num: I32) -> I32:
    """Wait for up to `num` clients, 16 at most. Gives 1; 0 on failure; -1 without `--net`."""
    return _open(board, 1 if num < 0 else min(num or MOST_CLIENTS, MOST_CLIENTS))


@api("network")
@host(external=True)
def net_join(board: "Board") -> I32:
    """Look for a host, on this machine or at the address of `--net`. Answers like `net_host`."""
    return _open(board, 0)


@api("network")
@host(pure=True)
def net_conn(board: "Board") -> I32:
    """0 with no socket, 1 while there is no peer, and 2 once there is one."""
    return 0 if board.link is None else 2 if board.link.peers else 1


@api("network")
@host(external=True)
def net_close(board: "Board") -> None:
    """Leave the network, telling nobody."""
    if board.link:
        board.link.socket.close()
    board.link = None


@api("network")
@host(external=True)
def net_send(board: "Board", peer: I32, msg: Addr, len: I32) -> I32:
    """Send up to 1,024 bytes to a peer, or to all for -1. Gives 1 if sent; they may be lost."""
    link = board.link
    if link is None:
        return 0
    link.last_sent = board.extras.tick
    if len < 1:
        return 0
    if msg and not reg.USER_RAM <= msg < reg.MEMORY_END:
        fail("Bad argument: the message at ${:X} is not in user RAM.", msg)
    data = bytes(board.machine.ram[msg : msg + min(len, LONGEST)]) if msg else link.hello
    return link.send(peer, data, board.extras.tick)


@api("network")
@host(external=True)
def net_recv(board: "Board", peer: Addr, msg: Addr) -> I32:
    """Copy the waiting message to `msg`, which needs 1,024 bytes, and give its length. Its sender's
    number goes into the 32-bit integer at `peer`. With no message the result is 0, and that integer
    is a peer that has been silent for a second, or -1."""
    if not (
        reg.USER_RAM <= peer <= reg.SCRATCH - 5 and reg.USER_RAM <= msg < reg.SCRATCH - LONGEST
    ):
        fail("Bad argument: net_recv needs two addresses in user RAM.")
    sender, data = board.link.news(board.extras.tick) if board.link else (-1, b"")
    ram, stored = board.machine.ram, (data + b"\0")[:LONGEST] if data else b""
    ram[peer : peer + 4] = sender.to_bytes(4, "little", signed=True)
    ram[msg : msg + len(stored)] = stored
    return len(data)
