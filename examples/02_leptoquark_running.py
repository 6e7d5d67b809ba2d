"""The scalar leptoquark S3 in b -> s mu mu: matched by eftkit, run down by wilson, and drawn against its mass.

Needs wilson and matplotlib. Writes leptoquark_c9.png in the current folder.
"""

# %% [markdown]
# ## Match
# $S_3 \sim (3, 3, -1/3)$ is the field `zeta` of the library. Its diquark coupling would make the proton decay, so it is
# set to zero.

# %%
import matplotlib.pyplot as plt
import numpy as np

import eftkit

result = eftkit.match("S3").subs(yqqzeta=0)
print(result)

# %% [markdown]
# ## Run
# The leptoquark couples the muon to the strange and the bottom quark. At each mass, wilson takes the coefficients from
# that mass down to 4.8 GeV, where
# $\mathcal{L} = \frac{4 G_F}{\sqrt2} V_{tb} V_{ts}^* \frac{\alpha}{4\pi} C_9\,
# (\bar s_L \gamma_\mu b_L)(\bar\mu \gamma^\mu \mu)$, and likewise $C_{10}$ with $\gamma^\mu\gamma_5$.

# %%
y_s, y_b = 0.02, 0.5
couplings = np.array([[0, 0, 0], [0, y_s, 0], [0, y_b, 0]])  # rows d, s, b; columns e, mu, tau
masses = np.geomspace(1500, 10000, 7)

low = [result.to_wilson({"Mzeta": mass, "yqlzeta": couplings}).match_run(4.8, "WET", "flavio") for mass in masses]
c9 = np.array([wc["C9_bsmumu"].real for wc in low])
c10 = np.array([wc["C10_bsmumu"].real for wc in low])

# %% [markdown]
# ## Compare with no running
# Without running, $C_9 = -C_{10} = \frac{\pi v^2}{\alpha V_{tb} V_{ts}^*} [C_{lq}^{(1)} + C_{lq}^{(3)}]_{2223}$.
# One call evaluates all the masses. The arrays are NumPy's, so the flavours 2, 2, 2, 3 are at `[1, 1, 1, 2]`.

# %%
fine = np.geomspace(1500, 10000, 200)
numbers = result.evaluate({"Mzeta": fine, "yqlzeta": couplings})
v, alpha, vtb_vts = 246.22, 1 / 127.9, -0.0414  # as wilson normalises C9
c9_unrun = np.pi * v**2 / (alpha * vtb_vts) * (numbers["lq1"] + numbers["lq3"])[:, 1, 1, 1, 2].real

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
axes.plot(fine / 1000, c9_unrun, "--", color="gray", label="$C_9 = -C_{10}$, no running")
axes.plot(masses / 1000, c9, "o", label="$C_9$ at 4.8 GeV")
axes.plot(masses / 1000, -c10, "s", fillstyle="none", markersize=9, label="$-C_{10}$ at 4.8 GeV")
axes.set(xlabel="leptoquark mass [TeV]", ylabel=r"coefficient of $b \to s \mu^+ \mu^-$")
axes.set_title(rf"$S_3$ with $y_{{s\mu}} = {y_s}$, $y_{{b\mu}} = {y_b}$")
axes.legend()
figure.savefig("leptoquark_c9.png", dpi=150)
