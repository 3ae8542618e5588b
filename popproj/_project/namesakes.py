"""Keeps a study's own models and macros apart from those that popproj has since given the same names.

In templates the study's go by other names, and its files are reworded to match. Its tables keep their names.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from popproj._first_release import released_names

REPLACING = "replacing"  # the folder of a study's models that replace popproj's, whatever their names
_SUFFIX = "__own"
_MACRO = re.compile(r"{%-?\s*macro\s+(\w+)")


@dataclass
class Namesakes:
    macros: set[str]
    models: set[str] = field(default_factory=set)

    @classmethod
    def among_macros(cls, stock_texts: Iterable[str], own_texts: Iterable[str]) -> "Namesakes":
        stock, own = (set(_MACRO.findall("\n".join(texts))) for texts in (stock_texts, own_texts))
        return cls({name for name in stock & own if name not in released_names("macros")})

    def key(self, model: str) -> str:
        """What `ref` calls the model that the study means by this name."""
        return model + _SUFFIX if model in self.models else model

    def reword(self, own_text: str) -> str:
        called = [*self.macros, *(["ref"] if self.models else [])]
        if not called:
            return own_text
        return re.sub(rf"(?<![\w.])({'|'.join(called)})(?=\s*\()", rf"\1{_SUFFIX}", own_text)

    def ref_macro(self) -> str:
        """Takes the place of `ref` in the study's files, which may work out a name as they are rendered."""
        key = f"name ~ '{_SUFFIX}' if name in {sorted(self.models)} else name"
        return f"{{% macro ref{_SUFFIX}(name) %}}{{{{ ref({key}) }}}}{{% endmacro %}}\n"
