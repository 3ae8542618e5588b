"""What `import popproj` offers."""

from popproj._api.functions import open, run
from popproj._api.warehouse import Warehouse

__all__ = ["Warehouse", "open", "run"]
