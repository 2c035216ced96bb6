"""The block tags of Javadoc, JSDoc, Doxygen, LDoc and LuaCATS: what in their line is prose."""

import re

from spelllsp.text.code_like import has_running_text
from spelllsp.text.formats.source.languages import Markup

TAG = re.compile(r"[@\\]([a-z][a-zA-Z\d-]++)(?:\[[^\[\]]*+\])?(?![\w.(])[ \t]*+")
BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
EXAMPLES = ("example", "usage")  # code, as far as the next tag
# fmt: off
_NAMED = {"arg", "argument", "cvar", "exception", "field", "ivar", "keyword", "kwarg", "param",
          "prop", "property", "raise", "raises", "retval", "template", "throw", "throws", "tparam",
          "typeparam"}
_PROSE = {"apinote", "attention", "brief", "bug", "classdesc", "deprecated", "desc", "description",
          "details", "fileoverview", "implnote", "implspec", "invariant", "li", "note", "overview",
          "par", "post", "pre", "remark", "remarks", "result", "return", "returns", "short",
          "summary", "todo", "warning", "yield", "yields"}
_NEVER_PROSE = {"author", "authors", "copyright", "diagnostic", "license", "overload", "version"}
# fmt: on
_TYPE = re.compile(rf"{BRACED}[ \t]*+|")
_NAME = re.compile(r"(?:\[[^\[\]]*+\]|\S++)[ \t]*+(?:[-:][ \t]++)?|")
_LUA_TERM = rf"""(?:[\w.?*]++|{BRACED}|\((?:[^()]|\([^()]*+\))*+\)|<(?:[^<>]|<[^<>]*+>)*+>
    |\[[^\[\]]*+\]|'[^']*+'|"[^"]*+")++"""
# A type is optional, so a plain word is taken for one only if Lua has it.
_LUA_TYPE = re.compile(
    rf"""(?=(?:any|boolean|function|integer|nil|number|string|table|userdata)\b
          |\w*+(?:[|<(\[{{?'"]|\.\w))
        {_LUA_TERM}(?:[ ]?[|:][ ]?{_LUA_TERM})*+ [ \t]*+ |""",
    re.VERBOSE,
)
_LUA_RESULT = re.compile(r"[a-z_]\w*+(?: ++(?=[A-Z#(-])|:|\Z)|")
_LUA_PARTS = {
    "param": (_NAME, _LUA_TYPE),
    "field": (_NAME, _LUA_TYPE),
    "return": (_LUA_TYPE, _LUA_RESULT),
    "tparam": (_NAME, _NAME),
    "tfield": (_NAME, _NAME),
    "treturn": (_NAME,),
}


def prose_start(tag: re.Match[str], markup: Markup) -> int | None:
    """Where the prose starts in a line that starts with a tag, if it has any."""
    line, name = tag.string, tag[1].lower()
    if markup is Markup.LUA and name in _LUA_PARTS:
        return _after(tag, *_LUA_PARTS[name])
    if name in ("throw", "throws", "exception") and line.startswith("{", tag.end()):
        return _after(tag, _TYPE)
    if name in _NAMED:
        return _after(tag, _TYPE, _NAME)
    if name in _PROSE:
        return _after(tag, _TYPE)
    if line.startswith(": ", tag.end()):  # the kernel's "@name: text"
        return tag.end() + 1
    at = _after(tag, _TYPE, _NAME)  # most other tags name something first
    return at if name not in _NEVER_PROSE and has_running_text(line[at:]) else None


def _after(tag: re.Match[str], *parts: re.Pattern[str]) -> int:
    at = tag.end()
    for part in parts:
        at = found.end() if (found := part.match(tag.string, at)) else at
    return at
