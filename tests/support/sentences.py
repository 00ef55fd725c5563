"""The sentences that the source marks for translation."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def sentences_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "tr":
            assert isinstance(node.args[0], ast.Constant), f"{path}:{node.lineno}: not a literal"
            yield node.args[0].value


def marked_sentences():
    files = [*ROOT.glob("shared/**/*.py"), *ROOT.glob("services/**/*.py")]
    return {sentence: path for path in files for sentence in sentences_in(path)}
