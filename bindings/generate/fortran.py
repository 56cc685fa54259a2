"""The Fortran binding: a subroutine for each function, generic over the ranks of its arrays."""

import itertools
from dataclasses import dataclass, field

from header import Api, Argument, Function, Shape
from layout import comment, indented, listed

C_TYPES = {
    "double": "real(c_double)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "void": "integer(c_int8_t)",
}
Ranks = dict[str, int]
BATCH = [
    {"gradients": 2, "viscosities": r, "densities": s, "velocities": 2, "jacobians": 3} for r in (0, 1) for s in (0, 1)
]
# The natural shapes of arrays that are not simply lists or cell fields.
RANKS: dict[str, list[Ranks]] = {
    "model_gstar_batch": BATCH,
    "model_velocity_batch": BATCH,
    "grid_set_corner_points": [{}, {"coord": 3, "zcorn": 3}],
    "deck_coarse_corner_points": [{}, {"coord": 3, "zcorn": 3}],
    "model_permeabilities": [{"tensors": rank} for rank in (1, 3)],
    "model_constant_betas": [{"betas": rank, "fit_errors": rank} for rank in (1, 2)],
    "solution_velocities": [{"velocities": rank} for rank in (1, 2, 3, 4)],
    "history_mean_velocities": [{"velocities": rank} for rank in (1, 2)],
}


def variants(f: Function) -> list[Ranks]:
    def ranks(a: Argument) -> list[int]:
        return [0] * a.uniform + ([1, 2, 3] if a.base == "double" and "fastest" in a.text else [1])

    arrays = {a.name: ranks(a) for a in f.arguments if a.shape == Shape.ARRAY}
    return RANKS.get(f.short) or [dict(zip(arrays, c, strict=True)) for c in itertools.product(*arrays.values())]


def by_address(a: Argument) -> bool:
    """Whether C gets a c_ptr, so that it can be null."""
    return a.optional and a.shape in (Shape.STRING, Shape.ARRAY) and (a.output or a.shape == Shape.STRING)


def interface(f: Function) -> list[str]:
    def declaration(a: Argument) -> str:
        if a.shape in (Shape.HANDLE, Shape.STRING) and a.output:
            return f"type(c_ptr), intent(inout) :: {a.name}"
        if a.shape in (Shape.HANDLE, Shape.OPAQUE) or by_address(a):
            return f"type({'c_funptr' if a.name == 'callback' else 'c_ptr'}), value :: {a.name}"
        if a.shape == Shape.SCALAR:
            return f"{C_TYPES[a.base]}, {'intent(inout)' if a.output else 'value'} :: {a.name}"
        kind = {Shape.STRING: "character(kind=c_char)", Shape.HANDLES: "type(c_ptr)"}.get(a.shape)
        return f"{kind or C_TYPES[a.base]}, intent({'inout' if a.output else 'in'}) :: {a.name}(*)"

    result = {"int32_t": "integer(c_int32_t) function", "void": "subroutine", "const": "type(c_ptr) function"}
    kind = result[f.declaration.split()[0]]
    head = listed(f"{kind} c_{f.short}(", [a.name for a in f.every], ") &", " &")
    body = ["import", *map(declaration, f.every)]
    return indented([*head, f"    bind(c, name='{f.name}')", *indented(body, 2), f"end {kind.split()[-1]}"], 4)


@dataclass
class Wrapper:
    """The pieces of one subroutine. Each of `steps` and `after` runs only if all before it succeeded."""

    dummies: list[str] = field(default_factory=list)
    locals: list[str] = field(default_factory=list)
    setup: list[str] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    def declare(self, a: Argument, kind: str, rank: int = 0, more: str = "") -> None:
        shape = f"({', '.join(':' * rank)})" if rank else ""
        optional = ", optional" if a.optional else ""
        self.dummies.append(f"{kind}, intent({'out' if a.output else 'in'}){optional}{more} :: {a.name}{shape}")

    def scalar(self, a: Argument) -> str:
        wide = a.base == "double" or "number of bytes" in a.text
        self.declare(a, C_TYPES[a.base] if wide else "logical" if a.boolean else "integer")
        if not a.output:
            narrow = f"merge(1, 0, {a.name})" if a.boolean else a.name
            return a.name if wide else f"int({narrow}, c_{a.base})"
        self.locals.append(f"{C_TYPES[a.base]} :: {a.name}_c")
        if a.base == "int64_t" and not wide:
            self.after.append(when_present(a, f"call narrow('{a.name}', {a.name}_c, {a.name}, code)"))
        else:
            self.after.append(when_present(a, f"{a.name} = {a.name}_c{' /= 0' if a.boolean else ''}"))
        return f"{a.name}_c"

    def string(self, a: Argument) -> str:
        if a.output:
            self.declare(a, "character(len=:), allocatable")
            self.locals.append(f"type(c_ptr) :: {a.name}_c")
            self.after.append(f"call from_c({a.name}_c, {a.name})")
            return f"{a.name}_c"
        self.declare(a, "character(len=*)")
        if not a.optional:
            return f"trim({a.name})//c_null_char"
        self.locals += [f"character(kind=c_char), allocatable, target :: {a.name}_z(:)", f"type(c_ptr) :: {a.name}_c"]
        self.setup += [
            f"{a.name}_c = c_null_ptr",
            when_present(a, f"allocate ({a.name}_z(len_trim({a.name}) + 1))"),
            when_present(a, f"{a.name}_z(:) = transfer(trim({a.name})//c_null_char, c_null_char, size({a.name}_z))"),
            when_present(a, f"{a.name}_c = c_loc({a.name}_z)"),
        ]
        return f"{a.name}_c"

    def handle(self, a: Argument) -> str:
        self.declare(a, f"type(forchup_{a.base})", rank=int(a.shape == Shape.HANDLES))
        if a.shape == Shape.HANDLES:
            self.locals += [f"type(c_ptr) :: {a.name}_c(size({a.name}))"]
            self.setup.append(f"{a.name}_c = {a.name}%handle")
        elif a.optional:
            self.locals.append(f"type(c_ptr) :: {a.name}_c")
            self.setup += [f"{a.name}_c = c_null_ptr", when_present(a, f"{a.name}_c = {a.name}%handle")]
        else:
            return f"{a.name}%handle"
        return f"{a.name}_c"

    def per_axis(self, a: Argument) -> str:
        matrix, real = a.shape == Shape.MATRIX, a.base == "double"
        self.declare(a, C_TYPES[a.base] if real else "integer", rank=1 + matrix)
        extents = "[axes, axes]" if matrix else "[axes]"
        self.steps.append(when_present(a, f"call require_shape('{a.name}', shape({a.name}), {extents}, code)"))
        if not a.output:
            return a.name if real else f"int({a.name}, c_int64_t)"
        self.locals.append(f"{C_TYPES[a.base]} :: {a.name}_c({9 if matrix else 3})")
        copy = f"{a.name} = {a.name}_c(:axes)" if real else f"call narrow_all('{a.name}', {a.name}_c, {a.name}, code)"
        self.after.append(when_present(a, f"call from_rows({a.name}_c, {a.name})" if matrix else copy))
        return f"{a.name}_c"

    def index_array(self, a: Argument, length: str | None) -> tuple[str, str]:
        """An array of integers, which goes through a 64-bit copy. With `length` it is allocated."""
        self.declare(a, "integer, allocatable" if length else "integer", rank=1)
        self.locals.append(f"integer(c_int64_t), allocatable :: {a.name}_c(:)")
        if length:
            self.steps.append(f"allocate ({a.name}({length}), {a.name}_c({length}))")
        elif a.output:
            self.setup.append(f"allocate ({a.name}_c(size({a.name})))")
        else:
            self.setup.append(f"call widen({a.name}, {a.name}_c)")
        if a.output:
            self.after.append(f"call narrow_all('{a.name}', {a.name}_c, {a.name}, code)")
        return f"{a.name}_c", f"size({a.name}_c, kind=c_int64_t)"

    def array(self, f: Function, a: Argument, rank: int, length: str | None) -> tuple[str, str]:
        """Returns the C array and its length."""
        name, size = a.name, f"size({a.name}, kind=c_int64_t)"
        if a.base == "int64_t":
            return self.index_array(a, length)
        if a.base == "void" and length:
            self.declare(a, f"{C_TYPES[a.base]}, allocatable", rank)
            self.steps.append(f"allocate ({name}({length}))")
            return name, size
        self.declare(a, C_TYPES[a.base], rank, ", contiguous, target" if by_address(a) else "")
        if rank > 1 and f.short.endswith("_batch"):
            extents = f"[{'axes, ' * (rank - 1)}size(blocks)]"
            self.steps.append(when_present(a, f"call require_shape('{name}', shape({name}), {extents}, code)"))
        if rank > 1 and f.owner == "grid" and "each cell" in a.text:
            self.steps.append(f"call require_cells('{name}', shape({name}), grid, code)")
        if rank == 3 and "row by row" in a.text:
            self.after.append(when_present(a, f"call transpose_each({name})"))
        if not by_address(a):
            return (name, size) if rank else (f"[{name}]", "1_c_int64_t")
        self.locals += [f"type(c_ptr) :: {name}_c", f"integer(c_int64_t) :: {name}_n"]
        self.setup += [f"{name}_c = c_null_ptr", f"{name}_n = 0", when_present(a, f"{name}_n = {size}")]
        self.setup.append(f"if ({name}_n > 0) {name}_c = c_loc({name})")
        return f"{name}_c", f"{name}_n"


def when_present(a: Argument, statement: str) -> str:
    return f"if (present({a.name})) {statement}" if a.optional else statement


def on_success(statement: str) -> str:
    if statement.startswith("if (present("):
        return "if (code == FORCHUP_OK .and. " + statement.removeprefix("if (")
    return f"if (code == FORCHUP_OK) {statement}"


def subroutine(api: Api, f: Function, name: str, ranks: Ranks) -> list[str]:
    w, values, length = Wrapper(), {"dim": "int(axes, c_int32_t)"}, None
    if f.vectors or f.short.endswith("_batch"):
        w.locals.append("integer :: axes")
        if f.receiver:
            w.steps.append(f"call forchup_{f.owner}_dim({f.receiver.name}, axes, code)")
        else:
            w.setup.append(f"axes = size({f.vectors[0].name})")
    source = api.length_source(f)
    # Reals go into the caller's own array, of any rank. Lists of indices and bytes are allocated.
    allocated = any(a.output and a.base != "double" for a in f.arguments)
    if source and allocated and sum(a.output for a in source[0].every) == 1:
        length = "needed"
        w.locals.append(f"{C_TYPES['int64_t'] if 'number of bytes' in source[1].text else 'integer'} :: needed")
        inputs = [a.name for a in source[0].every if not a.output]
        w.steps.append(f"call {source[0].name}({', '.join(inputs)}, needed, code)")
    for a in f.arguments:
        if a.shape == Shape.ARRAY and a.length:
            values[a.name], values[a.length.name] = w.array(f, a, ranks.get(a.name, 1), length if a.output else None)
            continue
        convert = {Shape.SCALAR: w.scalar, Shape.STRING: w.string, Shape.VECTOR: w.per_axis, Shape.MATRIX: w.per_axis}
        values[a.name] = convert.get(a.shape, w.handle)(a)
        if a.length:
            values[a.length.name] = f"int({'axes**2' if a.shape == Shape.MATRIX else f'size({a.name})'}, c_int64_t)"

    call = f"code = c_{f.short}({', '.join(values[a.name] for a in f.every)})"
    w.setup += ["code = FORCHUP_OK"] * bool(w.steps)
    sequence = [*w.steps, call, *w.after]
    first, *rest = sequence
    steps = [line for step in (first, *map(on_success, rest)) for line in listed("    ", step.split(", "), "", " &")]
    declarations = [*w.dummies, "integer, intent(out), optional :: status", *w.locals, "integer :: code"]
    return [
        *listed(f"  recursive subroutine {name}(", [*(a.name for a in f.parameters([])), "status"], ")", " &"),
        *indented([*declarations, *w.setup], 4),
        *steps,
        "    call finish(code, status)",
        "  end subroutine",
        "",
    ]


def freeing(handle: str) -> list[str]:
    lines = [f"type(forchup_{handle}), intent(inout) :: {handle}", f"call c_{handle}_free({handle}%handle)"]
    if handle == "options":
        lines.append("if (associated(options%hook)) deallocate (options%hook)")
    lines.append(f"{handle}%handle = c_null_ptr")
    return [f"  recursive subroutine forchup_{handle}_free({handle})", *indented(lines, 4), "  end subroutine", ""]


def parts(api: Api) -> dict[str, list[str]]:
    constants = [f"  integer, parameter, public :: {c.name} = {c.value}" for c in api.constants]
    types, generics, procedures = [], [], []
    for handle, text in api.handles.items():
        hook = ["    type(progress_hook), pointer, private :: hook => null()"] * (handle == "options")
        types += [*comment(text, "  !> "), f"  type, public :: forchup_{handle}"]
        types += ["    type(c_ptr) :: handle = c_null_ptr", *hook, "  end type", ""]
    for owner in [None, *api.handles]:
        for f in api.members(owner):
            forms = variants(f)
            names = [f"{f.short}_{number}" for number in range(len(forms))] if len(forms) > 1 else [f.name]
            if len(forms) > 1:
                generics += [
                    f"  interface {f.name}",
                    *listed("    module procedure ", names, "", " &"),
                    "  end interface",
                ]
            procedures += comment(f.summary, "  !> ")
            procedures += [
                line for name, ranks in zip(names, forms, strict=True) for line in subroutine(api, f, name, ranks)
            ]
        procedures += freeing(owner) if owner else []
    return {
        "CONSTANTS": constants,
        "TYPES": types,
        "GENERICS": [*(f"  public :: {f.name}" for f in api.functions), "", *generics],
        "INTERFACES": [line for f in api.functions for line in interface(f)],
        "PROCEDURES": procedures,
    }
