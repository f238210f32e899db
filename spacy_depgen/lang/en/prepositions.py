"""What an argument's preposition says about its role, where PropBank's label leaves that open."""

_AWAY = ["from", "away from", "back from", "out of", "out from", "off of", "down from", "up from"]
_TOWARDS = ["into", "onto", "toward", "towards", "back to", "back into"]
_WITH_A_THING = [f"with {x}" for x in "a an the my your his her its our their this these".split()]
_CHANGES = [
    (["destination", "place", "recipient", "beneficiary"], _AWAY, "source"),
    (["source", "place", "beneficiary"], [*_TOWARDS, "to"], "destination"),
    (
        ["recipient"],
        ["into", "onto", "toward", "towards", "there", "home", "abroad"],
        "destination",
    ),
    (["source"], ["for"], "extent"),
    (["manner"], [*_WITH_A_THING, "using"], "instrument"),
    (["patient"], ["about"], "topic"),
]

# From the role that the label suggests and the argument's first one or two words, to its own role.
ROLE_AFTER = {
    (old, words): new for olds, openings, new in _CHANGES for old in olds for words in openings
}
OPENERS = frozenset(words.split()[0] for _, words in ROLE_AFTER)
