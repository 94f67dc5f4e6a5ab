"""Two consoles on 127.0.0.1. The port is fixed, so one test does it all."""

from meg4.ports import Ports
from tests.helpers import console, output

PEER = """
DIM box!(1025)
PRINT {start}; net_conn%()
SUB loop
  size% = net_recv%(@peer%, @box!)
  memcpy(@text$, @box!, 16)
  IF size% THEN PRINT "from"; peer%; " "; text$
  IF size% = 0 AND peer% >= 0 THEN PRINT "lost"; peer%; net_conn%()
  k$ = INKEY$
  IF k$ <> "" THEN PRINT "sent"; net_send%(-1, @k$, 1); net_conn%()
END SUB"""


def test_joining_talking_and_timing_out():
    def peer(start):
        return console(PEER.format(start=start), ports=Ports(network="127.0.0.1"))

    def together(frames):
        for _ in range(frames):
            client.step()
            host.step()

    with peer("net_host%(2)") as host, peer("net_join%()") as client:
        assert host.board.link is None
        together(40)
        assert host.board.link.socket.getsockname() == ("127.0.0.1", 1025)
        assert host.board.link.hello == b"\0noname\0"
        client.type("a")
        together(3)
        host.type("b")
        together(200)  # Hellos keep both alive.
        client.close()
        host.step(70)
    assert host.text == " 1 1\nfrom 0 a\nsent 1 2\nlost 0 1\n"
    assert client.text == " 1 1\nsent 1 2\nfrom 0 b\n"


def test_without_the_option_there_is_no_network_and_never_any_gpio():
    assert (
        output("PRINT net_host%(1); net_join%(); net_conn%(); net_send%(0, 0, 1)") == " -1 -1 0 0\n"
    )
    assert output("PRINT gpio_rev%(); gpio_get%(3); gpio_set%(3, 1)") == " 0 -1 -1\n"
