"""The window, through GLFW."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from meg4.gpu.picture import Picture
from meg4.host import streams
from meg4.host.display import Command, Dropped, Happening, NoDisplay
from meg4.input.events import Button, Event, Move
from meg4.panels.message import error_picture
from meg4.tables import CONSTANTS

try:
    import glfw

    from meg4.host.gamepads import Gamepads
    from meg4.host.keyboard import Keyboard
    from meg4.host.renderer import Renderer, fit
except ImportError as error:  # GLFW's library needs the system's X11 or Wayland ones.
    raise NoDisplay(str(error)) from None

SMALLEST = 320, 200
SMALLEST_FOR_TEXT = 640, 400
MOUSE_BUTTONS = {0: CONSTANTS["BTN_L"], 1: CONSTANTS["BTN_R"], 2: CONSTANTS["BTN_M"]}


class Window:
    def __init__(self, scale: int, fullscreen: bool, shader: str) -> None:
        self._shader = shader
        self._happenings: list[Happening] = []
        self._shown: tuple[Picture, str] | None = None
        self._windowed: tuple[int, ...] | None = None  # its place, while it is full screen
        self._keyboard, self._gamepads = Keyboard(self._happenings), Gamepads()
        self.has_mouse = False  # so far, the mouse has not been over it
        self._handle = self._open(scale)
        try:
            glfw.make_context_current(self._handle)
            glfw.swap_interval(0)  # Frames follow the clock; screens run at 50 to 240 Hz.
            self._renderer = Renderer()
        except Exception as error:  # moderngl raises plain Exceptions too.
            glfw.terminate()
            raise NoDisplay(f"OpenGL 3.3 does not work: {error}") from None
        self._wants_fullscreen = fullscreen
        self._listen()

    @staticmethod
    def _open(scale: int) -> Any:
        problems: list[str] = []
        warnings.filterwarnings("ignore", category=glfw.GLFWError)
        glfw.set_error_callback(lambda _, text: problems.append(text.decode(errors="replace")))
        if not glfw.init():
            raise NoDisplay(problems[-1] if problems else "GLFW did not start")
        for hint, value in {
            glfw.CONTEXT_VERSION_MAJOR: 3,
            glfw.CONTEXT_VERSION_MINOR: 3,
            glfw.OPENGL_PROFILE: glfw.OPENGL_CORE_PROFILE,
            glfw.OPENGL_FORWARD_COMPAT: True,
            glfw.SCALE_TO_MONITOR: True,
            glfw.VISIBLE: False,  # until there is something to show
            glfw.DEPTH_BITS: 0,
            glfw.STENCIL_BITS: 0,
        }.items():
            glfw.window_hint(hint, value)
        handle = glfw.create_window(SMALLEST[0] * scale, SMALLEST[1] * scale, "meg4", None, None)
        if not handle:
            glfw.terminate()
            raise NoDisplay(problems[-1] if problems else "no window could be made")
        glfw.set_error_callback(lambda *_: None)  # What is left is optional, such as the clipboard.
        glfw.set_window_size_limits(handle, *SMALLEST, glfw.DONT_CARE, glfw.DONT_CARE)
        return handle

    def _listen(self) -> None:
        handle, add = self._handle, self._happenings.append
        glfw.set_key_callback(handle, self._key)
        glfw.set_char_callback(handle, lambda _, code: self._keyboard.character(code))
        glfw.set_cursor_pos_callback(handle, self._moved)
        glfw.set_mouse_button_callback(handle, self._clicked)
        glfw.set_scroll_callback(handle, self._scrolled)
        glfw.set_drop_callback(handle, self._dropped)
        glfw.set_window_close_callback(handle, lambda _: add(Command.QUIT))
        glfw.set_window_refresh_callback(handle, lambda _: self._draw())
        glfw.set_framebuffer_size_callback(handle, lambda *_: self._draw())

    def _key(self, _: Any, key: int, scancode: int, action: int, modifiers: int) -> None:
        if self._keyboard.key(key, scancode, action, modifiers):
            self._toggle()

    def _dropped(self, _: Any, paths: list[str]) -> None:
        self._happenings += [Dropped(Path(path)) for path in paths[:1]]

    def _moved(self, _: Any, x: float, y: float) -> None:
        if self._shown:
            height, width = self._shown[0].shape[:2]
            area = fit((width, height), glfw.get_window_size(self._handle))
            x, y = (x - area.left) * width // area.width, (y - area.top) * height // area.height
            self._happenings.append(Move(int(x), int(y)))
            self.has_mouse = True

    def _clicked(self, handle: Any, button: int, action: int, _: int) -> None:
        if button in MOUSE_BUTTONS:
            self._moved(handle, *glfw.get_cursor_pos(handle))
            self._happenings.append(Button(MOUSE_BUTTONS[button], action == glfw.PRESS))

    def _scrolled(self, _: Any, x: float, y: float) -> None:
        if x or y:
            direction = ("U" if y > 0 else "D") if abs(y) >= abs(x) else "L" if x > 0 else "R"
            self._happenings.append(Button(CONSTANTS[f"SCR_{direction}"], True))

    def _toggle(self) -> None:
        handle, monitor = self._handle, glfw.get_primary_monitor()
        if self._windowed:
            glfw.set_window_monitor(handle, None, *self._windowed, glfw.DONT_CARE)
            self._windowed = None
        elif monitor:
            self._windowed = (*glfw.get_window_pos(handle), *glfw.get_window_size(handle))
            mode = glfw.get_video_mode(monitor)
            glfw.set_window_monitor(handle, monitor, 0, 0, *mode.size, mode.refresh_rate)

    def _draw(self) -> None:
        room = glfw.get_framebuffer_size(self._handle)
        if self._shown and all(room):
            self._renderer.draw(*self._shown, room)
            glfw.swap_buffers(self._handle)

    def _present(self, picture: Picture, shader: str, cursor: int) -> None:
        """Drawing only what has changed keeps an idle cart from burning a core."""
        before, self._shown = self._shown, (picture, shader)
        if before is None:
            glfw.show_window(self._handle)
            if self._wants_fullscreen:
                self._toggle()
        if not (before and before[1] == shader and np.array_equal(before[0], picture)):
            glfw.set_input_mode(self._handle, glfw.CURSOR, cursor)
            self._draw()

    def wait(self, seconds: float) -> list[Happening]:
        if seconds > 0 and not self._happenings:
            glfw.wait_events_timeout(seconds)
        else:
            glfw.poll_events()
        happened, self._happenings[:] = self._happenings[:], []
        return happened

    def pads(self, threshold: int) -> list[Event]:
        return [*self._gamepads.changes(threshold)]

    def show(self, picture: Picture, text: Callable[[], str] = str) -> None:
        self._present(picture, self._shader, glfw.CURSOR_HIDDEN)

    def stand_by(self, picture: Picture) -> None:
        self.show(picture)

    def _room_for_text(self) -> tuple[int, int]:
        """The size in pixels for a panel. A window that is too small for text grows."""
        size = glfw.get_window_size(self._handle)
        if (enough := tuple(map(max, size, SMALLEST_FOR_TEXT))) != size and not self._windowed:
            glfw.set_window_size(self._handle, *enough)
        width, height = map(max, glfw.get_framebuffer_size(self._handle), SMALLEST_FOR_TEXT)
        return width, height

    def show_panel(self, draw: Callable[[tuple[int, int]], Picture]) -> None:
        self._present(draw(self._room_for_text()), "sharp", glfw.CURSOR_NORMAL)

    def show_error(self, picture: Picture | None, message: str, keys: str) -> None:
        self.show_panel(lambda room: error_picture(room, picture, message, keys))

    def set_title(self, title: str) -> None:
        glfw.set_window_title(self._handle, title)

    def notice(self, text: str) -> None:
        streams.notice(text)

    def clipboard(self) -> str:
        text: bytes = glfw.get_clipboard_string(self._handle) or b""
        return text.decode(errors="replace")

    def close(self) -> None:
        glfw.terminate()
