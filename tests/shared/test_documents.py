import json

import pytest

from entramado.documents import read_json
from entramado.errors import InvalidInput

LONG = json.dumps(list(range(60_000)))


@pytest.mark.parametrize("filler", ["[]", LONG], ids=["short", "long"])
class TestEitherReader:
    def test_reads_what_the_standard_library_does(self, filler):
        text = f'{{"name": "Peña 1:2", "rows": {filler}, "x": 0.1}}'
        assert read_json(text.encode()) == json.loads(text)

    @pytest.mark.parametrize(
        ("part", "says"),
        [
            ('{"a": 1, "a": 2}', "twice"),
            ("[" * 40 + "]" * 40, "nested"),
            ('"\\ud800"', "half a character"),
            ("[1,]", "line 1"),
        ],
    )
    def test_refuses_and_names_the_cause(self, filler, part, says):
        with pytest.raises(InvalidInput) as refusal:
            read_json(f'{{"rows": {filler}, "part": {part}}}'.encode())
        assert says in str(refusal.value.faults[0].detail)
