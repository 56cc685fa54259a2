"""Each binding's reference, in its own names. The C reference explains the arguments."""

import ast
import re
from collections.abc import Callable
from pathlib import Path

import cpp
import csharp
from header import Api, Function, camel
from layout import listed
from reference import marked

PACKAGE = Path(__file__).resolve().parent.parent / "python/forchup"


def tables(api: Api, title: Callable[[str], str], forms: Callable[[Function], list[str]]) -> list[str]:
    lines = []
    for owner in [None, *api.handles]:
        lines += [
            f"## {title(owner) if owner else 'General'}",
            "",
            *([marked(api.handles[owner]), ""] if owner else []),
        ]
        lines += ["| Call | What it does |", "|---|---|"]
        for f in api.members(owner):
            calls = "<br>".join(f"`{' '.join(form.split())}`" for form in forms(f))
            first = re.split(r"(?<=[.]) (?=[A-Z])", f.summary)[0]
            lines.append(f"| {calls} | {marked(first)} [More](c-reference.md#{f.name}) |")
        lines.append("")
    return lines


def enums(api: Api, name: Callable[[str, str], str]) -> list[str]:
    groups = {group: members for group, members in api.groups().items() if group != "VERSION"}
    return [f"- {', '.join(f'`{name(group, c.member)}`' for c in members)}" for group, members in groups.items()]


def of_cpp(api: Api) -> dict[str, list[str]]:
    def forms(f: Function) -> list[str]:
        texts = []
        for returned in cpp.forms(api, f):
            text = "".join(cpp.signature(f, returned, inside=True)).rstrip(";").replace(",", ", ")
            fields = f" {{{', '.join(a.name for a in returned)}}}" if len(returned) > 1 else ""
            text = text.replace(f"{camel(f.short)} ", f"{camel(f.short)}{fields} ", 1)
            texts.append(text if f.owner else text.replace("static ", ""))
        return texts

    return {"ENUMS": enums(api, lambda group, member: f"{camel(group)}::{member}"), "CALLS": tables(api, camel, forms)}


def of_csharp(api: Api) -> dict[str, list[str]]:
    def forms(f: Function) -> list[str]:
        text = "\n".join(csharp.overloads(api, f))
        return re.findall(r"(?m)^ *public ([^{]*)\{", text)

    named = enums(api, lambda group, member: f"{camel(group)}.{camel(member)}")
    return {"ENUMS": named, "CALLS": tables(api, camel, forms)}


def of_fortran(api: Api) -> dict[str, list[str]]:
    def forms(f: Function) -> list[str]:
        names = [f"[{a.name}]" if a.optional else a.name for a in f.parameters([])]
        return [f"call {f.name}({', '.join([*names, '[status]'])})"]

    return {"CALLS": tables(api, lambda owner: f"type(forchup_{owner})", forms)}


def python_entry(node: ast.FunctionDef, start: str) -> list[str]:
    decorators, text = [ast.unparse(decorator) for decorator in node.decorator_list], ast.get_docstring(node) or ""
    result = ast.unparse(node.returns).strip("'") if node.returns else "None"
    if "property" in decorators:
        head = [f"{start}{node.name}: {result}"]
    else:
        bare = ast.parse(f"def f({ast.unparse(node.args)}): pass").body[0]
        assert isinstance(bare, ast.FunctionDef)
        for argument in ast.walk(bare.args):
            if isinstance(argument, ast.arg):
                argument.annotation = None
        arguments = re.sub(r"^(self|cls)(, )?", "", ast.unparse(bare.args)).split(", ")
        is_made = node.name == "__init__"
        name = start.rstrip(".") if is_made else start + node.name
        head = listed(f"{name}(", arguments, ")" if is_made else f") -> {result}")
    return [f"- `{' '.join(line.strip() for line in head)}`" + (f"<br>{' '.join(text.split())}" if text else "")]


def of_python(_: Api) -> dict[str, list[str]]:
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.glob("_*.py")) if path.stem != "_c"]
    found = {
        node.name: node for tree in trees for node in tree.body if isinstance(node, ast.ClassDef | ast.FunctionDef)
    }
    public = re.findall(r'(?m)^    "(\w+)",$', (PACKAGE / "__init__.py").read_text(encoding="utf-8"))
    classes, others = [], []
    for node in (found[name] for name in public if name in found):
        if isinstance(node, ast.FunctionDef):
            others += python_entry(node, "")
            continue
        bases, text = [ast.unparse(base) for base in node.bases], ast.get_docstring(node) or ""
        members = [*node.body, *(found["Domain"].body if "Domain" in bases else [])]
        methods = [own for own in members if isinstance(own, ast.FunctionDef)]
        if not methods:
            fields = [ast.unparse(own.target) for own in members if isinstance(own, ast.AnnAssign)]
            others.append(f"- `{node.name}({', '.join(fields or bases)})`<br>{text}")
            continue
        classes += [f"## {node.name}", "", text, ""]
        for method in methods:
            is_made = method.name == "__init__" and all(a.arg != "handle" for a in method.args.args)
            if is_made or not method.name.startswith("_"):
                classes += python_entry(method, f"{node.name}.")
        classes.append("")
    return {"CLASSES": classes, "OTHERS": others}
