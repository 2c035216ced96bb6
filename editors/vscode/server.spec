# How PyInstaller packs spelllsp-server for the extension. tools/package runs it.
import sys
import sysconfig
from importlib.metadata import packages_distributions
from importlib.util import find_spec
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from spelllsp.deep.availability import has_runtime
from spelllsp.text.formats.source.languages import GRAMMARS

# Training and the command line stay out, and so does what the server never calls. Without hf_xet,
# the deep reader's model comes by plain HTTPS.
LEFT_OUT = ["nltk", "spelllsp.train", "spelllsp.cli", "readline", "tkinter", "hf_xet", "setuptools"]

# A format's reader and its grammar are imported by name, when the format is first met.
readers = collect_submodules("spelllsp.text")
# attrs, which the protocol's types are made with, imports its own parts by name.
attrs = [*collect_submodules("attr"), *collect_submodules("attrs")]

# Each package's metadata holds its licence.
licences = copy_metadata("spelllsp", recursive=True)
if has_runtime():  # the deep reader's, which is an extra
    for package in ("filelock", "huggingface_hub", "onnxruntime", "tokenizers", "tqdm"):
        licences += copy_metadata(package, recursive=True)
    licences += collect_data_files("onnxruntime", includes=["LICENSE", "ThirdPartyNotices.txt"])
    # huggingface_hub takes a package's metadata to mean that the package is there.
    licences = [each for each in licences if not Path(each[0]).name.startswith("hf_xet")]
if find_spec("hunspell"):  # for the languages that `spelllsp install` has built
    for package in packages_distributions()["hunspell"]:
        licences += copy_metadata(package)
for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
    licences += [(str(path), "python-licence") for path in Path(folder).glob("LICENSE.txt")]

analysis = Analysis(
    [find_spec("spelllsp_server.__main__").origin],
    datas=[*collect_data_files("spelllsp"), *licences],
    hiddenimports=[*readers, *GRAMMARS, *attrs],
    excludes=LEFT_OUT,
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="spelllsp-server")
COLLECT(program, analysis.binaries, analysis.datas, name="spelllsp-server")
