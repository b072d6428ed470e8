"""The arithmetic of lattices. A lattice is an anchor, plus whole multiples of some strides."""

import math

import numpy as np

from algorithms.support.arrays import Bools, Floats
from algorithms.support.compiled import kernel

SLACK = 0.02  # the error that a stride may have, as a share of the shortest one
NEAR = 0.05  # a point this share of a stride from a lattice point is on the lattice


class Lattice:
    def __init__(self, anchor: Floats, strides: Floats) -> None:
        self.anchor, self.strides = anchor, strides
        self.rank = len(strides)
        self.complete = self.rank == len(anchor)
        self._dual = np.linalg.pinv(strides) if self.rank else strides.T
        lengths = sorted(np.linalg.norm(strides, axis=1).tolist()) or [math.inf]
        self.shortest, self.typical = lengths[0], lengths[self.rank // 2]

    def counts(self, x: Floats) -> Floats:
        """How many of each stride lead to the lattice point next to x (Babai 1986)."""
        return np.rint((x - self.anchor) @ self._dual)

    def snap(self, x: Floats) -> Floats:
        return self.anchor + self.counts(x) @ self.strides

    def holds(self, x: Floats) -> Bools:
        near: Bools = ((self.snap(x) - x) ** 2).sum(axis=-1) < (NEAR * self.shortest) ** 2
        return near & (self.rank > 0)

    def through(self, pit: Floats) -> "Lattice":
        """Anchored at one of its pits, with the least change of strides that makes it exact."""
        counts, error = self.counts(pit), pit - self.snap(pit)
        if not (counts.any() and self.holds(pit)):
            return Lattice(pit.copy(), self.strides)
        return Lattice(pit.copy(), self.strides + np.outer(counts, error) / (counts @ counts))

    def sparsest(self, vector: Floats) -> Floats:
        """A random vector, turned towards where a stride is most likely to be missing."""
        if not self.complete:
            return vector - vector @ self._dual @ self.strides
        leaning: Floats = vector @ self.strides.T @ self.strides
        return leaning @ self.strides.T @ self.strides

    def resembles(self, x: Floats) -> bool:
        """Whether x is a whole number of most of the strides away, as a shallow pit may be."""
        if not self.complete:
            return False
        counts = (x - self.anchor) @ self._dual
        whole = int((np.abs(counts - np.rint(counts)) < NEAR / 2).sum())
        return whole >= min(self.rank, max(3, 0.6 * self.rank))

    def fitted(self, pits: Floats) -> "Lattice":
        """The lattice that most of the pits of this one's family are on, at no evaluation."""
        lattice = self
        for _ in range(3):
            if (finer := lattice._refined(pits)) is lattice:
                break
            lattice = finer
        return lattice._coarsened(pits)

    def _refined(self, pits: Floats) -> "Lattice":
        """Add the m-th part of a lattice vector, if many pits lie at that offset from it."""
        held = self.holds(pits)
        offsets, needed = pits[~held] - self.anchor, max(2, held.sum() // 3)
        for m in range(2, 10):
            multiples = self.anchor + m * offsets
            residues = self.counts(multiples[self.holds(multiples)]) % m
            if len(residues) >= needed:
                kinds, numbers = np.unique(residues, axis=0, return_counts=True)
                if numbers.max() >= needed:
                    part = kinds[numbers.argmax()] @ self.strides / m
                    strides = reduced(np.vstack((self.strides, part)))
                    return Lattice(self.anchor, strides) if len(strides) == self.rank else self
        return self

    def _coarsened(self, pits: Floats) -> "Lattice":
        """Lengthen each stride of which nearly all the pits use only every m-th step.

        A shallow pit between the deep ones puts a fraction of the true stride into the lattice.
        """
        pits = pits[self.holds(pits)]
        if len(pits) < 8:
            return self
        counts, strides = self.counts(pits).astype(np.int64), self.strides.copy()
        for k in range(self.rank):
            for m in range(9, 1, -1) if len(np.unique(counts[:, k])) > 3 else ():
                usual = counts[:, k] % m == np.bincount(counts[:, k] % m).argmax()
                # The others must be too few to be chance, by three standard deviations.
                chance = 1 / m + 3 * math.sqrt((m - 1) / len(counts)) / m
                if usual.mean() > max(0.7, chance) and len(np.unique(counts[usual, k])) > 2:
                    strides[k] *= m
                    pits, counts = pits[usual], counts[usual]
                    break
        if (strides == self.strides).all():
            return self
        return Lattice(pits[((pits - self.anchor) ** 2).sum(axis=1).argmin()], reduced(strides))


def reduced(vectors: Floats) -> Floats:
    """Short vectors that span the same lattice, of which there may be fewer.

    A small extra coordinate for each makes them independent, so LLL can cancel those that are not.
    """
    slack = SLACK * np.linalg.norm(vectors, axis=1).min()
    if not slack > 0:
        return vectors[:0]
    basis = np.hstack((vectors, slack * np.eye(len(vectors))))
    _lll(basis)
    real, extra = basis[:, : vectors.shape[1]], basis[:, vectors.shape[1] :]
    short: Floats = real[np.linalg.norm(real, axis=1) > np.linalg.norm(extra, axis=1)]
    return short


@kernel
def _lll(basis: Floats) -> None:
    """Reduce independent rows in place (Lenstra, Lenstra and Lovász 1982)."""
    count, width = basis.shape
    upright, squares = np.empty_like(basis), np.empty(count)  # Gram and Schmidt's vectors
    k = 0
    while k < count:
        overlap = 0.0
        for j in range(k - 1, -1, -1):
            share = 0.0
            for d in range(width):
                share += basis[k, d] * upright[j, d] / squares[j]
            whole = math.floor(share + 0.5)
            for d in range(width):
                basis[k, d] -= whole * basis[j, d]
            if j == k - 1:
                overlap = share - whole
        for d in range(width):
            upright[k, d] = basis[k, d]
        for j in range(k + 1):
            share = 0.0
            for d in range(width):
                share += upright[k, d] * upright[j, d]
            if j == k:
                squares[k] = share
            else:
                for d in range(width):
                    upright[k, d] -= share / squares[j] * upright[j, d]
        if k and squares[k] < (0.99 - overlap**2) * squares[k - 1]:
            for d in range(width):
                basis[k, d], basis[k - 1, d] = basis[k - 1, d], basis[k, d]
            k -= 1
        else:
            k += 1
