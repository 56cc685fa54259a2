"""The Python package's table of C functions. Its classes are written by hand, on top of that."""

from header import Api, Argument, Function, Shape
from layout import listed

SCALARS = {"double": "float", "int32_t": "int", "int64_t": "int"}
ARRAYS = {"double": "Reals", "int32_t": "Integers", "int64_t": "Integers", "void": "NDArray[np.uint8]"}


def described(a: Argument) -> str:
    """As `Parameter` reads it."""
    shape = "matrix" if a.shape == Shape.MATRIX and not a.length else a.shape.name.lower()
    shape = "array" if a.shape == Shape.MATRIX and a.length else shape
    return f"{a.name}:{'out' if a.output else 'in'}:{shape}:{a.base}" + flags(a)


def flags(a: Argument) -> str:
    changes = a.shape == Shape.HANDLE and not a.output and not a.declaration.startswith("const")
    return ":" + "optional" * a.optional + "changed" * changes


def passed(a: Argument) -> str:
    """An array that receives values is passed as its length."""
    if a.output:
        return "int"
    kinds = {Shape.STRING: "Text", Shape.HANDLE: "Handle", Shape.HANDLES: "Sequence[Handle]", Shape.OPAQUE: "object"}
    kind = SCALARS[a.base] if a.shape == Shape.SCALAR else kinds.get(a.shape, "ArrayLike")
    return kind + " | None" * a.optional


def returned(a: Argument) -> str:
    if a.shape == Shape.SCALAR:
        return SCALARS[a.base]
    return {Shape.STRING: "str", Shape.HANDLE: "Handle"}.get(a.shape) or ARRAYS[a.base]


def entry(f: Function) -> list[str]:
    inputs = [passed(a) for a in f.arguments if not a.output or a.length]
    outputs = [returned(a) for a in f.arguments if a.output]
    result = f"tuple[{', '.join(outputs)}]" if len(outputs) > 1 else outputs[0] if outputs else "None"
    words = [f'"{f.short}"', *(f'"{described(a)}"' for a in f.arguments)]
    return [*listed(f"{f.short}: Callable[[", inputs, "],"), f"    {result}] = bind(", *listed("    ", words, ")")]


def parts(api: Api) -> dict[str, list[str]]:
    constants = []
    for group, members in api.groups().items():
        constants += listed(f"{group} = {{", [f'"{c.member}": {c.value}' for c in members], "}")
    bound = [f for f in api.functions if f.declaration.startswith("int32_t")]
    return {"CONSTANTS": constants, "FUNCTIONS": [line for f in bound for line in entry(f)]}
