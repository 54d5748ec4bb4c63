"""Fits scikit-learn's variational mixture, for MixtureBenchmark. Arguments: components, covariance type."""

import sys
import time

import numpy as np
from sklearn.mixture import BayesianGaussianMixture
from sklearn.preprocessing import scale

rows = scale(np.loadtxt("parameters"))
settings = dict(n_components=int(sys.argv[1]), covariance_type=sys.argv[2], random_state=0)
BayesianGaussianMixture(max_iter=2, **settings).fit(rows[:1000])

start = time.process_time()
mixture = BayesianGaussianMixture(**settings)
labels = mixture.fit_predict(rows)
np.savetxt("summary", [[time.process_time() - start, mixture.n_iter_]])
np.savetxt("labels", labels)
