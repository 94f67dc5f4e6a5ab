#version 330 core
// Square pixels at any size. Only a screen pixel that straddles two of the picture's is mixed, so
// at a whole magnification every colour is exact.

uniform sampler2D picture;
uniform vec2 zoom;  // screen pixels for each of the picture's
in vec2 place;
out vec4 colour;

void main() {
    vec2 size = vec2(textureSize(picture, 0));
    vec2 texel = place * size;
    vec2 edge = floor(texel + 0.5);
    texel = edge + clamp((texel - edge) * zoom, -0.5, 0.5);
    colour = vec4(texture(picture, texel / size).rgb, 1.0);
}
