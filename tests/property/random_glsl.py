"""Seeded random GLSL 3.30 for run_shaders.c. Print one pair with: random_glsl.py SEED

Every shader ends, and indexes its arrays in range. Its variables all go into its output.
"""
import random
import sys

VARIABLES = {"float": ["f0", "f1", "pair.weight"], "int": ["i0", "i1"], "uint": ["u0"],
             "bool": ["b0"], "vec4": ["v0", "v1", "pair.value"], "ivec4": ["w0"], "mat2": ["m0"]}

LEAVES = {
    "float": "0.0 -0.0 1.0 -1.0 0.5 2.0 3.25 1e20 reals.x reals.z seed.x seed.y".split(),
    "int": "0 1 -1 2 7 31 255 0x7fffffff integers.x integers.y integers.z id".split(),
    "uint": "0u 1u 4u 0x80000000u 0xffffffffu uint(id)".split(),
    "bool": ["true", "false", "(integers.w > 0)", "((id & 2) == 0)"],
    "vec4": ["reals", "seed", "vec4(1, -2, 0.5, 0)"],
    "ivec4": ["integers", "ivec4(id, 1, -id, 5)"],
    "mat2": ["mat2(reals)", "mat2(1)"],
}

# A letter in braces stands for an expression of the type in HOLES.
HOLES = {"f": "float", "i": "int", "u": "uint", "b": "bool", "v": "vec4", "w": "ivec4", "m": "mat2"}
RECIPES = {
    "float": """{f}+{f} {f}-{f} {f}*{f} {f}/{f} -{f} abs({f}) sign({f}) floor({f}) ceil({f})
        fract({f}) trunc({f}) roundEven({f}) mod({f},{f}) min({f},{f}) max({f},{f}) step({f},{f})
        clamp({f},-4.,4.) mix({f},{f},{f}) smoothstep(0.,2.,{f}) sqrt(abs({f})) sin({f}) cos({f})
        inversesqrt(1.+abs({f})) exp2(min({f},9.)) log(1.+abs({f})) pow(abs({f}),1.5) atan({f},{f})
        tanh({f}) float({i}) float({u}) float({b}) dot({v},{v}) length({v}) {v}.z {v}[{i}&3]
        table[{i}&3] determinant({m}) {b}?{f}:{f}""",
    "int": """{i}+{i} {i}-{i} {i}*{i} {i}/(({i}&15)+1) ({i}&0xffff)%(({i}&15)+1) {i}&{i} {i}|{i}
        {i}^{i} ~{i} -{i} {i}<<({i}&31) {i}>>({i}&31) abs({i}) sign({i}) min({i},{i}) max({i},{i})
        int(tame({f})) int({u}) int({b}) {w}.y {w}[{i}&3] {b}?{i}:{i}""",
    "uint": """{u}+{u} {u}*{u} {u}/({u}|1u) {u}%({u}|1u) {u}/8u {u}>>({u}&31u) min({u},{u})
        uint({i}) uint(abs(tame({f}))) bits({f})""",
    "bool": """{f}<{f} {f}>={f} {f}=={f} {f}!={f} {i}<{i} {i}=={i} {u}<={u} !{b} {b}&&{b} {b}||{b}
        {b}^^{b} any(lessThan({v},{v})) {w}=={w} isnan({f}) isinf({f}) ({i}&1)==0 fract({f})<.5""",
    "vec4": """{v}+{v} {v}*{v} {v}*{f} {v}.wzxx vec4({f},{f},{v}.yx) vec4({w}) fract({v})
        max({v},{f}) normalize({v}+.1) reflect({v},{v}) mix({v},{v},lessThan({w},{w}))
        vec4({m}*{v}.xy,{v}.zw*{m}) textureLod(image,fract(vec2(tame({f}),tame({f}))),reals.x)""",
    "ivec4": "{w}+{w} {w}*{i} {w}^{w} {w}.yxwz ivec4({i},{w}.zyx) clamp({w},-99,99)",
    "mat2": "{m}*{m} transpose({m}) mat2({v}) {m}+{f} outerProduct({v}.xy,{v}.zw)",
}

PROLOGUE = """#version 330
uniform vec4 reals; uniform ivec4 integers; uniform sampler2D image;
struct Pair { float weight; vec4 value; };
int id; vec4 seed;
float tame(float x) { return abs(x) < 1e6 ? x : 0.25; }
// The executors may differ in a NaN's sign and payload.
uint bits(float x) { return isnan(x) ? 1u : floatBitsToUint(x); }
uvec4 bits(vec4 v) { return uvec4(bits(v.x), bits(v.y), bits(v.z), bits(v.w)); }
"""

LOCALS = """float f0 = seed.x, f1 = reals.y; int i0 = id, i1 = integers.x; uint u0 = 5u;
bool b0 = id > 9; vec4 v0 = seed, v1 = reals; ivec4 w0 = integers; mat2 m0 = mat2(seed);
Pair pair = Pair(1.5, seed.yxwz); float table[4] = float[](seed.y, 2., reals.w, -1.);
"""

DIGEST = """(bits(v0) + 3u * bits(v1) + 5u * bits(pair.value) + 7u * uvec4(w0)
   + 11u * bits(vec4(f0, f1, pair.weight, b0)) + 13u * uvec4(i0, i1, u0, 0) + 17u * bits(vec4(m0))
   + 19u * bits(vec4(table[0], table[1], table[2], table[3])))"""


class Writer:
    def __init__(self, seed: int, may_discard: bool) -> None:
        self.random = random.Random(seed)
        self.may_discard = may_discard
        self.functions: list[str] = []
        self.counters: list[str] = []  # of the loops around the statement in hand
        self.in_main = False

    def pick(self, choices: list[str]) -> str:
        """Only random() is promised to give the same numbers in every version of Python."""
        return choices[int(self.random.random() * len(choices))]

    def expression(self, kind: str, depth: int) -> str:
        if depth <= 0 or self.random.random() < 0.15:
            counters = self.counters if kind == "int" else []
            return "(" + self.pick(VARIABLES[kind] * 3 + counters * 3 + LEAVES[kind]) + ")"
        return "(" + self.fill(self.pick(RECIPES[kind].split()), depth - 1) + ")"

    def fill(self, recipe: str, depth: int = 2) -> str:
        first, *rest = recipe.split("{")
        return first + "".join(self.expression(HOLES[part[0]], depth) + part[2:] for part in rest)

    def block(self, depth: int, length: int = 2) -> str:
        return "{\n" + "\n".join(self.statement(depth) for _ in range(length)) + "\n}"

    def loop(self, depth: int) -> str:
        n = f"n{len(self.counters)}"
        limit = self.fill(self.pick(["3", "integers.x", "({i} & 3)", "(id % 5)"]))
        self.counters.append(n)
        body = self.block(depth - 1, 3)
        self.counters.pop()
        return self.pick([f"for (int {n} = 0; {n} < {limit}; {n}++) {body}",
                          f"{{ int {n} = 0; while ({n}++ < {limit}) {body} }}",
                          f"{{ int {n} = 0; do {body} while (++{n} < {limit}); }}"])

    def jump(self) -> str:
        jumps = ["break;", "continue;"] * 2 if self.counters else []
        if not self.in_main:
            jumps.append(f"return {DIGEST};")
        if self.may_discard:
            jumps.append("if (id % 7 == 3) discard;")
        return f"if {self.expression('bool', 2)} {{ {self.pick(jumps or [';'])} }}"

    def statement(self, depth: int) -> str:
        kinds = ["assign"] * 4 + ["part", "jump"] + ["call"] * bool(self.functions)
        kind = self.pick(kinds + ["if", "if", "loop", "loop", "switch"] * (depth > 0))
        if kind == "assign":
            target = self.pick(list(VARIABLES))
            operator = "=" if target == "bool" else self.pick(["=", "+=", "-="])
            return f"{self.pick(VARIABLES[target])} {operator} {self.expression(target, 3)};"
        if kind == "part":
            return self.fill(self.pick(["table[{i} & 3] = {f};", "v0[{i} & 3] += {f};", "i1++;",
                                        "v1.zx = {v}.xy;", "m0[{i} & 1] = {v}.yw;"]))
        if kind == "call":
            return self.fill(f"w0 ^= ivec4({self.pick(self.functions)}(f1, {{v}}));")
        if kind == "if":
            otherwise = " else " + self.block(depth - 1) if self.random.random() < 0.5 else ""
            return f"if {self.expression('bool', 2)} {self.block(depth - 1)}{otherwise}"
        if kind == "switch":
            cases = (f"{label}: {self.block(depth - 1, 1)} {self.pick(['break;', 'break;', ''])}"
                     for label in ("case 0", "default", "case 2"))
            return self.fill("switch ({i} & 3)") + " {\n" + "\n".join(cases) + "\n}"
        return self.loop(depth) if kind == "loop" else self.jump()

    def shader(self, declarations: str, start: str, end: str) -> str:
        text = PROLOGUE + declarations + "\n"
        for name in ("first", "second"):
            text += (f"uvec4 {name}(inout float x, vec4 y) {{\n{LOCALS}f0 = x; v1 = y;\n"
                     f"{self.block(1, 3)}\nx = tame(f0); return {DIGEST};\n}}\n")
            self.functions.append(name)
        self.in_main = True
        return f"{text}void main() {{\n{start}\n{LOCALS}{self.block(2, 6)}\n{end}\n}}\n"


def shader_pair(seed: int) -> tuple[str, str]:
    vertex = Writer(2 * seed, may_discard=False).shader(
        "flat out uvec4 digest; out vec2 place;",
        """id = gl_VertexID; int corner = id % 3 + id / 3 % 2;
        place = vec2(id / 6 % 4 + corner % 2, id / 24 + corner / 2) * 0.5 - 1.0;
        seed = vec4(place, id, -0.3 * float(id));""",
        f"digest = {DIGEST}; gl_Position = vec4(place, 0, 1) * float(1 + corner);")
    fragment = Writer(2 * seed + 1, may_discard=True).shader(
        "flat in uvec4 digest; in vec2 place; out uvec4 color;",
        """id = int(gl_FragCoord.x) + 5 * int(gl_FragCoord.y);
        seed = vec4(place * 3.0, dFdx(place.x * place.y), texture(image, place).g);""",
        f"color = digest ^ {DIGEST};")
    return vertex, fragment


if __name__ == "__main__":
    print(*shader_pair(int(sys.argv[1])), sep="\n")
