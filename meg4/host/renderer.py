"""Puts a picture on the window: upload it as a texture, and scale it in a fragment shader."""

from importlib import resources
from typing import Any, NamedTuple

import glfw
import moderngl

from meg4.gpu.picture import Picture


class Viewport(NamedTuple):
    left: int
    top: int
    width: int
    height: int


def fit(picture: tuple[int, int], room: tuple[int, int]) -> Viewport:
    """The largest area of the picture's shape, in the middle of the room."""
    zoom = min(room[0] / picture[0], room[1] / picture[1])
    width, height = (max(round(side * zoom), 1) for side in picture)
    return Viewport((room[0] - width) // 2, (room[1] - height) // 2, width, height)


class _GlfwLoader:
    """GLFW knows where OpenGL's functions are on X11, Wayland, macOS and Windows alike."""

    def load_opengl_function(self, name: str) -> int:
        return glfw.get_proc_address(name) or 0

    def release(self) -> None:
        pass


class Renderer:
    def __init__(self) -> None:
        moderngl.init_context(_GlfwLoader())
        self._gl = moderngl.get_context()
        self._passes: dict[str, Any] = {}
        self._texture: Any = None

    def _pass(self, shader: str) -> Any:
        if shader not in self._passes:
            files = resources.files("shaders")
            vertex, fragment = (
                (files / name).read_text("utf-8") for name in ("screen.vert", f"{shader}.frag")
            )
            self._passes[shader] = self._gl.vertex_array(self._gl.program(vertex, fragment), [])
        return self._passes[shader]

    def draw(self, picture: Picture, shader: str, room: tuple[int, int]) -> None:
        size = picture.shape[1], picture.shape[0]
        if self._texture is None or self._texture.size != size:
            if self._texture:
                self._texture.release()
            self._texture = self._gl.texture(size, 4)
            self._texture.repeat_x = self._texture.repeat_y = False
        self._texture.write(picture)
        self._texture.use()
        left, top, width, height = fit(size, room)
        self._gl.screen.scissor = (0, 0, *room)
        if (width, height) != room:
            self._gl.screen.clear(viewport=(0, 0, *room))
        self._gl.viewport = left, room[1] - top - height, width, height
        drawing = self._pass(shader)
        drawing.program["zoom"] = width / size[0], height / size[1]
        drawing.render(moderngl.TRIANGLES, vertices=3)
