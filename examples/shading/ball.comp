#version 450
#extension GL_GOOGLE_include_directive : require

#include "ball.glsl"

layout(local_size_x = 256) in;
layout(std430, binding = 0) buffer picture { uint pixels[]; };

void main() { pixels[gl_GlobalInvocationID.x] = shadePixel(ivec2(gl_LocalInvocationID.x, gl_WorkGroupID.x)); }
