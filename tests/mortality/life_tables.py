"""Life tables in NumPy, as an oracle."""

import numpy as np
import pandas as pd

AGES = np.arange(101)


def gompertz(level=1.0, ages=AGES):
    return level * (0.006 * (ages == 0) + 0.0003 + 0.00003 * np.exp(0.095 * ages))


def expectancies(rates, sex="female"):
    """Life expectancy at each age: a constant hazard, Coale-Demeny infants, and an open last age."""
    rates = np.asarray(rates, float)
    dying = 1 - np.exp(-rates)
    lived = 0.045 + 2.684 * rates[0] if sex == "male" else 0.053 + 2.8 * rates[0]
    dying[0], dying[-1] = rates[0] / (1 + (1 - lived) * rates[0]), 1
    alive = np.cumprod(np.r_[1, 1 - dying[:-1]])
    return np.cumsum((alive * dying / rates)[::-1])[::-1] / alive


def table(rates, column="death_rate", **labels):
    return pd.DataFrame({**labels, "age": np.arange(len(rates)), column: rates})


def rows(records):
    """A table written in study.yml."""
    return {"rows": records.to_dict("records") if isinstance(records, pd.DataFrame) else records}


def schedule(connection, model="assumed_mortality", column="death_rate", sex="female", **labels):
    where = " and ".join(f"{name} = ?" for name in ["sex", *labels])
    query = f"select {column} from rates.{model} where {where} order by age"
    found = connection.execute(query, [sex, *labels.values()]).df()[column].to_numpy()
    assert len(found), labels
    return found
