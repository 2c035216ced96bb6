"""The names of our commands and messages. docs/editors.md gives their arguments."""

from enum import StrEnum

SOURCE = "spelllsp"
CORRECTED, RELOADED = "spelllsp/corrected", "spelllsp/reloaded"
STATUS, DEEP_TIP = "spelllsp/status", "spelllsp/deepReaderTip"
LATE_CORRECTION = "Autocorrect"  # the label of an edit that an editor may find too late to apply


class Command(StrEnum):
    ADD_TO_PROJECT = "spelllsp.addToProjectDictionary"
    ADD_TO_USER = "spelllsp.addToUserDictionary"
    ADD_UNKNOWN = "spelllsp.addUnknownWords"
    FORBID = "spelllsp.forbidWord"
    OPEN_LIST = "spelllsp.openWordList"
    IGNORE = "spelllsp.ignoreFinding"
    ACCEPT_IN_FILE = "spelllsp.acceptInFile"
    APPLY = "spelllsp.applyEdits"
    CHANGE_BACK = "spelllsp.changeBack"
    KEEP = "spelllsp.alwaysKeep"
    PAUSE = "spelllsp.setPaused"
    DESCRIBE = "spelllsp.describe"
    SWITCH_DEEP = "spelllsp.switchDeepReader"
    CHECK_WORKSPACE = "spelllsp.checkWorkspace"
    CLEAR_WORKSPACE = "spelllsp.clearWorkspace"
