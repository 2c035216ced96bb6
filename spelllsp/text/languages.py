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
    name: tag for tag, names in {
        "en": "english", "en-us": "american usenglish", "en-gb": "british ukenglish",
        "en-au": "australian", "en-ca": "canadian", "en-nz": "newzealand", "af": "afrikaans",
        "ar": "arabic", "bg": "bulgarian", "br": "breton", "ca": "catalan", "cs": "czech",
        "cy": "welsh", "da": "danish", "el": "greek", "eo": "esperanto", "es": "spanish mexican",
        "de": "german ngerman germanb ngermanb austrian naustrian swissgerman nswissgerman",
        "et": "estonian", "eu": "basque", "fa": "farsi persian", "fi": "finnish", "ga": "irish",
        "fr": "french frenchb francais acadian canadien", "gd": "scottish", "gl": "galician",
        "he": "hebrew", "hi": "hindi", "hr": "croatian", "hu": "hungarian magyar",
        "id": "indonesian bahasa", "is": "icelandic", "it": "italian", "ja": "japanese",
        "ko": "korean", "la": "latin", "lt": "lithuanian", "lv": "latvian", "ms": "malay",
        "nl": "dutch", "nn": "nynorsk", "no": "norwegian norsk", "pl": "polish",
        "pt": "portuguese portuges", "pt-br": "brazilian brazil", "ro": "romanian", "ru": "russian",
        "sk": "slovak", "sl": "slovene slovenian", "sq": "albanian", "sr": "serbian",
        "sv": "swedish", "th": "thai", "tr": "turkish", "uk": "ukrainian", "vi": "vietnamese",
        "zh": "chinese",
    }.items() for name in names.split()
}
# fmt: on
UNKNOWN_LANGUAGE = "und"


def language_tag(value: str) -> str:
    """The lower-case tag for "fr", "fr_CA" or "French", and "" for what is no known language."""
    value = value.strip().lower().replace("_", "-")
    code = value.partition("-")[0]
    is_tag = value.replace("-", "").isalnum() and f" {code} " in _CODES
    return value if is_tag else _NAMES.get(value, "")


def language_named(name: str) -> str:
    """As `language_tag`, where only a name counts: "it" and "sl" are styles in LaTeX."""
    return _NAMES.get(name.strip().lower(), "")
