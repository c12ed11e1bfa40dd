"""Reads a Khronos XML registry: commands, enumerants, and the versions and extensions with them."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

# Types that only the ES headers declare.
ES_TYPES = {"GLclampx": "GLfixed"}


@dataclass(frozen=True)
class Parameter:
    name: str
    c_type: str
    length: str  # of the array that it points to, as the registry writes it

    @property
    def is_pointer(self) -> bool:
        return "*" in self.c_type

    @property
    def element_type(self) -> str:
        return self.c_type.replace("const", "").replace("*", "").strip()

    @property
    def declaration(self) -> str:
        return f"{self.c_type} {self.name}".replace("* ", "*")


@dataclass(frozen=True)
class Command:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias: str | None

    @property
    def signature(self) -> list[str]:
        return [self.result] + [parameter.c_type for parameter in self.parameters]


@dataclass(frozen=True)
class Block:
    """A <require> or <remove> element."""
    owner: str  # the name of its version or extension
    version: int  # 10 * major + minor, or 0 in an extension
    api: str  # or "" for every API
    profile: str
    removes: bool
    commands: tuple[str, ...]
    enums: tuple[str, ...]


def type_of(element: ElementTree.Element) -> str:
    name = element.findtext("name", "")
    text = "".join(element.itertext()).rpartition(name)[0].strip()
    return ES_TYPES.get(text, text)


def read_command(element: ElementTree.Element) -> Command:
    proto, alias = element.find("proto"), element.find("alias")
    assert proto is not None
    parameters = tuple(Parameter(param.findtext("name", ""), type_of(param), param.get("len", ""))
                       for param in element.iterfind("param"))
    return Command(proto.findtext("name", ""), type_of(proto), parameters,
                   None if alias is None else alias.get("name"))


def read_blocks(owner: ElementTree.Element) -> list[Block]:
    version = int(owner.get("number", "0").replace(".", ""))
    return [Block(owner.attrib["name"], version, block.get("api", owner.get("api", "")),
                  block.get("profile", ""), block.tag == "remove",
                  tuple(item.attrib["name"] for item in block.iterfind("command")),
                  tuple(item.attrib["name"] for item in block.iterfind("enum")))
            for block in owner]


class Registry:
    def __init__(self, path: Path) -> None:
        root = ElementTree.parse(path).getroot()
        commands = map(read_command, root.iterfind("commands/command"))
        self.commands = {command.name: command for command in commands}
        self.enums = {enum.attrib["name"]: enum.attrib["value"]
                      for enum in root.iterfind("enums/enum")}
        self.version_blocks = [block for feature in root.iterfind("feature")
                               for block in read_blocks(feature)]
        self.extension_blocks = [block for extension in root.iterfind("extensions/extension")
                                 for block in read_blocks(extension)]

    def core_commands(self, api: str, last_version: int = 99) -> set[str]:
        return {name for block in self.version_blocks for name in block.commands
                if block.api == api and block.version <= last_version}
