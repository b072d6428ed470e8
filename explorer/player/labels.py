"""Parameters' names as words, for the knobs."""

# Names that say too little once their underscores are gone.
_WORDS = {
    "delta": "Group radius δ",
    "iwo_share": "Weeds' share of the budget",
    "jumping_from": "Opposition from",
    "jumping_to": "Opposition until",
    "max_generations": "Most generations",
    "phi1": "First cut φ1",
    "phi2": "Second cut φ2",
    "sigma_max": "Scatter at the start",
    "sigma_min": "Scatter at the end",
}


def parameter_label(name: str, built_in: bool) -> str:
    if built_in and name in _WORDS:
        return _WORDS[name]
    words = name.replace("_", " ").strip()
    return words[:1].upper() + words[1:]
