"""Echo, our own method: its searches, its predictions, and its walks on a lattice.

picture      layers and marks            searches   slow motion of surveys and local searches
captions     a frame in words            echoes     slow motion of predictions, strides and walks
stories      why a point is there        shapes     ellipses and lattices
"""

from collections.abc import Sequence

from algorithms.optimizers.echo.events import Predicted, Strides
from explorer.scene.beat import Pick, Update
from explorer.scene.papers.echo import captions, echoes, picture, searches, stories
from explorer.scene.scene import Line, Moment, Scene, Teller

TELLERS: dict[str, Teller] = {
    "survey": searches.surveying,
    "sample": searches.sampling,
    "descend": searches.descending,
    "settle": searches.settling,
    "sweep": searches.sweeping,
    "predict": echoes.predicting,
    "stride": echoes.striding,
    "walk": echoes.walking,
}

CODE = (
    Line("Repeat the move that finds most for its cost:"),
    Line("Restart: survey some points", 1, ("survey",), ("survey",)),
    Line("Start from one that no optimum explains", 2, beats=("screen", "start")),
    Line("Recombine: take optima a, b and c", 1, beats=("optima",)),
    Line("Try a + (b − c), or a with genes of b", 2, ("predict",), ("predict", "repair")),
    Line("Keep it if it is as good, and new", 2, beats=("verdict",)),
    Line("Sweep: look along the axes of an optimum", 1, ("sweep",), ("sweep", "dips")),
    Line("Hop: search next to an optimum", 1, beats=("hop",)),
    Line("Test if the step between the two repeats", 2, ("stride",), ("strides", "trial")),
    Line("Walk: try only points of that lattice", 1, ("walk",), ("lattice", "walk")),
    Line("To search from a start:"),
    Line("On rough ground, sample by CMA-ES", 1, ("sample",), ("model", "draw")),
    Line("On smooth ground, step by BFGS", 1, ("descend",), ("line", "move")),
    Line("File where it ends, unless that is known", 1, ("settle",), ("test", "file")),
    Line("Report the best optima", 0, ("end",)),
)


def update(history: Sequence[Moment], pick: Pick) -> Update | None:
    snapshot = history[-1].snapshot
    tell = TELLERS.get(snapshot.phase)
    return tell(history, pick) if tell and len(snapshot.population) else None


SCENES = (
    Scene(
        ("echo",),
        picture.LAYERS,
        captions.caption,
        picture.marks,
        CODE,
        milestones={Predicted: "Prediction", Strides: "Strides tested"},
        stories={
            picture.TRIED.key: stories.of_a_point,
            picture.OPTIMA.key: stories.of_an_optimum,
            picture.LOCAL.key: stories.of_an_optimum,
        },
        update=update,
        at_work=picture.at_work,
    ),
)
