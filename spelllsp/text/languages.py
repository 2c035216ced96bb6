"""The language that a document declares in its settings, as a tag."""

# `language: go` and `lang: ts` say something else, so only these of ISO 639's codes count.
_CODES = (
    " af am ar az be bg bn bo br bs ca cs cy da de el en eo es et eu fa fi fil fo fr fy ga gd gl gu"
    " ha he hi hr ht hu hy id ig is it ja jv ka kk km kn ko ku ky la lb lo lt lv mg mi mk mn mr ms"
    " mt my nb ne nl nn no oc pa pl pt ro ru si sk sl so sq sr sv sw ta te tg th tl tr uk ur uz vi"
    " xh yi yo zh zu "
)
# fmt: off
_NAMES = {
    "english": "en", "american": "en-us", "usenglish": "en-us", "british": "en-gb",
    "ukenglish": "en-gb", "australian": "en-au", "canadian": "en-ca", "brazilian": "pt-br",
    "catalan": "ca", "czech": "cs", "danish": "da", "dutch": "nl", "finnish": "fi", "french": "fr",
    "german": "de", "ngerman": "de", "greek": "el", "hungarian": "hu", "italian": "it",
    "latin": "la", "norwegian": "no", "polish": "pl", "portuguese": "pt", "romanian": "ro",
    "russian": "ru", "spanish": "es", "swedish": "sv", "turkish": "tr",
}
# fmt: on


def language_tag(value: str) -> str:
    """The lower-case tag for "fr", "fr_CA" or "French", and "" for what is no known language."""
    value = value.strip().lower().replace("_", "-")
    code = value.partition("-")[0]
    is_tag = value.replace("-", "").isalnum() and f" {code} " in _CODES
    return value if is_tag else _NAMES.get(value, "")
