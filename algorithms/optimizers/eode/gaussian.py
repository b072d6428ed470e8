"""Normal distributions shaped like the best members of each species (Equations 11 to 13)."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from algorithms.optimizers.eode.species import Species
from algorithms.support.arrays import Floats, Ints
from algorithms.support.compiled import kernel


class Gaussians(NamedTuple):
    axes: Floats  # (species, D, D): eigenvectors in columns, each one standard deviation long
    variance: Floats  # (species,): the sum of the eigenvalues

    def steps(self, owner: Ints, rng: Generator) -> Floats:
        """One random step from the Gaussian of each species listed."""
        return _stretch(rng.standard_normal((len(owner), self.axes.shape[1])), self.axes, owner)


def fit(species: Species, best: Ints) -> Gaussians:
    """The covariance of the `best[s]` best members of each species s, or of all that it has."""
    counts = np.minimum(best, species.sizes)
    values, vectors = np.linalg.eigh(_covariances(species.members.x, species.starts, counts))
    values = values.clip(0)  # rounding can leave one just below zero
    return Gaussians(vectors * np.sqrt(values)[:, None, :], values.sum(axis=1))


@kernel
def _covariances(x: Floats, starts: Ints, counts: Ints) -> Floats:
    dimension = x.shape[1]
    covariance = np.zeros((len(counts), dimension, dimension))
    mean = np.empty(dimension)
    for s in range(len(counts)):
        first, stop = starts[s], starts[s] + counts[s]
        for d in range(dimension):
            total = 0.0
            for i in range(first, stop):
                total += x[i, d]
            mean[d] = total / counts[s]  # Equation 11
            for e in range(d + 1):
                total = 0.0
                for i in range(first, stop):
                    total += (x[i, d] - mean[d]) * (x[i, e] - mean[e])
                covariance[s, d, e] = covariance[s, e, d] = total / max(counts[s] - 1, 1)  # 13
    return covariance


@kernel
def _stretch(normals: Floats, axes: Floats, owner: Ints) -> Floats:
    steps = np.zeros(normals.shape)
    for i in range(len(normals)):
        for d in range(normals.shape[1]):
            for e in range(normals.shape[1]):
                steps[i, d] += axes[owner[i], d, e] * normals[i, e]
    return steps
