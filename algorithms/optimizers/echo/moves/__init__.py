"""The moves. A turn of one takes an effort, yields snapshots, and returns the optima that it won.

restart     survey, and search from low points      leads     which pit to work on next
repel       search where known optima are not       sweep     along the axes through a pit
recombine   predict optima from optima              hop       from a pit to its neighbour
lattice     the arithmetic of strides               walk      down the lattice of the pits
"""
