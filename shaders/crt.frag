#version 330 core
// An old monitor: scan lines, a phosphor grille, a soft beam and darker corners. The picture stays
// flat, so the pointer is where it seems to be.

uniform sampler2D picture;
uniform vec2 zoom;  // screen pixels for each of the picture's
in vec2 place;
out vec4 colour;

void main() {
    vec2 size = vec2(textureSize(picture, 0));
    vec2 texel = place * size;
    vec2 row = vec2(texel.x, floor(texel.y) + 0.5) / size;
    vec2 beside = vec2(0.9 / size.x, 0.0);
    vec3 beam = texture(picture, row).rgb;
    vec3 glow = (texture(picture, row - beside).rgb + texture(picture, row + beside).rgb) * 0.5;
    beam = mix(beam, max(beam, glow), 0.25);

    // Bright lines are thicker. Below two pixels a line there is no room for the gaps.
    float away = abs(fract(texel.y) - 0.5) * 2.0;
    float gaps = clamp(zoom.y - 1.0, 0.0, 1.0);
    beam *= 1.0 - gaps * away * away * (1.0 - 0.35 * beam);

    vec3 grille = vec3(0.85);
    grille[int(gl_FragCoord.x) % 3] = 1.3;
    vec2 middle = place * (1.0 - place) * 4.0;
    colour = vec4(beam * grille * 1.2 * pow(middle.x * middle.y, 0.08), 1.0);
}
