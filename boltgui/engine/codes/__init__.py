"""The design codes, one module an edition."""

from boltgui.engine.codes.aisi_s100_07 import S100_07
from boltgui.engine.codes.aisi_s100_16 import S100_16
from boltgui.engine.codes.as_nzs_4600_2018 import AS4600
from boltgui.engine.codes.base import Code
from boltgui.engine.codes.en_1993_1_3_2006 import EN1993

CODES: dict[str, Code] = {code.id: code for code in (S100_16(), S100_07(), AS4600(), EN1993())}
