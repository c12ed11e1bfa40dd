"""Works out the functions that the GL layer may define: their aliases, and who offers them."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import rules
from registry import Block, Command, Registry

COMPAT, CORE, ES1, ES2 = range(4)  # enum gl_api
APIS_OF = {"": {COMPAT, CORE, ES1, ES2}, "gl": {COMPAT, CORE}, "gles1": {ES1}, "gles2": {ES2}}


@dataclass
class Function:
    command: Command
    since: list[int] = field(default_factory=lambda: [0, 0, 0, 0])  # by API; 0 for never
    extensions: dict[str, set[int]] = field(default_factory=dict)  # each with its APIs

    @property
    def name(self) -> str:
        return self.command.name[2:]

    def declare(self, name: str, with_context: bool = True) -> str:
        parameters = ["struct gl_context *ctx"] * with_context
        parameters += [parameter.declaration for parameter in self.command.parameters]
        return f"{self.command.result} {name}({', '.join(parameters) or 'void'})"

    def call(self, name: str, with_context: bool = True, prefix: str = "") -> str:
        arguments = [prefix + parameter.name for parameter in self.command.parameters]
        return f"{name}({', '.join(['ctx'] * with_context + arguments)})"

    @property
    def is_listed(self) -> bool:
        """Whether a display list records it."""
        in_compat = self.since[COMPAT] or any(COMPAT in apis for apis in self.extensions.values())
        returns_data = self.command.result != "void" or any(
            parameter.is_pointer and not parameter.c_type.startswith("const")
            for parameter in self.command.parameters)
        return bool(in_compat) and not returns_data and not rules.NEVER_LISTED.match(self.name)


def read_extension_table(path: Path) -> dict[str, set[int]]:
    """The APIs of each extension. One that is switched off everywhere still gets prototypes."""
    table = {}
    for row in re.findall(r"^EXTENSION\((.*?)\)", path.read_text(), re.MULTILINE):
        name, *columns = (cell.strip() for cell in row.split(","))
        apis = {api for api, cell in enumerate(columns) if cell != "NO"}
        table["GL_" + name] = apis or APIS_OF[""]
    return table


def apis_of(block: Block) -> set[int]:
    apis = APIS_OF.get(block.api, set())
    excluded = {"compatibility": {CORE}, "core": {COMPAT}}.get(block.profile, set())
    return apis - excluded


class Functions:
    def __init__(self, registry: Registry, extension_table: Path) -> None:
        self.registry = registry
        self.extensions = read_extension_table(extension_table)
        self.core_names = {name for block in registry.version_blocks for name in block.commands
                           if block.api in APIS_OF}
        self.by_name: dict[str, Function] = {}
        self.enums: list[str] = []  # core names first
        for block in registry.version_blocks:
            if block.version <= rules.LAST_VERSIONS.get(block.api, 0):
                self.add_version(block)
        for block in registry.extension_blocks:
            if block.owner in self.extensions:
                self.add_extension(block)
        self.sorted = [self.by_name[name] for name in sorted(self.by_name)]

    def canonical_name(self, name: str) -> str:
        command = self.registry.commands[name]
        if rules.NOT_ALIASES.match(name[2:]):
            return name
        if alias := rules.EXTRA_ALIASES.get(name, command.alias):
            return alias
        plain = re.sub("(ARB|EXT|OES)$", "", name)
        if plain not in self.core_names:
            return name
        return plain if self.registry.commands[plain].signature == command.signature else name

    def find(self, name: str) -> Function | None:
        """The function that an exported name leads to."""
        known = name in self.registry.commands
        return self.by_name.get(self.canonical_name(name)) if known else None

    def entry(self, name: str) -> Function:
        name = self.canonical_name(name)
        return self.by_name.setdefault(name, Function(self.registry.commands[name]))

    def add_version(self, block: Block) -> None:
        self.enums += block.enums
        for name in block.commands:
            function = self.entry(name)
            for api in apis_of(block):
                function.since[api] = 0 if block.removes else function.since[api] or block.version
            if block.api == "gl" and rules.AHEAD_OF_THEIR_VERSION.match(function.name):
                function.since[COMPAT] = 10

    def add_extension(self, block: Block) -> None:
        apis = apis_of(block) & self.extensions[block.owner]
        if not apis:
            return
        self.enums += block.enums
        for name in block.commands:
            if rules.NOT_BY_EXTENSION.match(name[2:]):
                continue
            if block.owner in rules.MOSTLY_DESKTOP_EXTENSIONS and not self.find(name):
                continue
            self.entry(name).extensions.setdefault(block.owner[3:], set()).update(apis)
