// A lit ball, in what GLSL and C++ have in common: a microfacet BRDF, a tone map and sRGB.

const int side = 256;

// GGX facets, Smith's height-correlated visibility and Schlick's Fresnel term, over a diffuse base.
vec3 brdf(vec3 n, vec3 toEye, vec3 toLight, vec3 base, float metal, float roughness) {
    vec3 halfway = normalize(toEye + toLight);
    float nl = max(dot(n, toLight), 0.0F);
    float nv = abs(dot(n, toEye));
    float nh = dot(n, halfway);
    float a2 = pow(roughness, 4.0F);
    float spread = nh * nh * (a2 - 1.0F) + 1.0F;
    float facets = a2 / (radians(180.0F) * spread * spread);
    float seen = 0.5F / max(nl * sqrt(mix(nv * nv, 1.0F, a2)) + nv * sqrt(mix(nl * nl, 1.0F, a2)), 1e-5F);
    vec3 fresnel = mix(mix(vec3(0.04F), base, metal), vec3(1.0F), pow(clamp(1.0F - dot(toEye, halfway), 0.0F, 1.0F), 5.0F));
    return ((1.0F - fresnel) * base * (1.0F - metal) / radians(180.0F) + fresnel * facets * seen) * nl;
}

// From radiance to sRGB, with the shoulder of film.
vec3 toneMap(vec3 radiance) {
    vec3 c = 1.0F - exp(-radiance);
    return mix(1.055F * pow(c, vec3(1.0F / 2.4F)) - 0.055F, 12.92F * c, lessThan(c, vec3(0.0031308F)));
}

// Bands of gold and of red paint, as RGBA bytes.
uint shadePixel(ivec2 pixel) {
    vec2 at = (vec2(pixel) + 0.5F) / float(side) * vec2(2.2F, -2.2F) + vec2(-1.1F, 1.1F);
    vec3 radiance = vec3(0.01F, 0.015F, 0.03F);
    if (dot(at, at) < 1.0F) {
        vec3 n = vec3(at, sqrt(1.0F - dot(at, at)));
        float metal = smoothstep(-0.1F, 0.1F, sin(11.0F * n.y + 4.0F * n.x + 3.0F * n.z));
        vec3 base = mix(vec3(0.6F, 0.03F, 0.02F), vec3(1.0F, 0.77F, 0.34F), metal);
        float roughness = mix(0.25F, 0.5F, metal);
        vec3 toEye = vec3(0.0F, 0.0F, 1.0F);
        radiance = base * 0.03F + 4.0F * brdf(n, toEye, normalize(vec3(-1.0F, 1.0F, 1.2F)), base, metal, roughness) +
                   vec3(0.5F, 0.8F, 1.6F) * brdf(n, toEye, normalize(vec3(1.0F, -0.3F, 0.1F)), base, metal, roughness);
    }
    return packUnorm4x8(vec4(toneMap(radiance), 1.0F));
}
