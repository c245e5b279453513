// Six strings of each of Faust's guitars, plucked once a second.
import("stdfaust.lib");

length(i) = pm.f2l(ba.take(i + 1, (329.63, 246.94, 196, 146.83, 110, 82.41)));
trigger = ba.pulse(ma.SR);
nylon = sum(i, 6, pm.nylonGuitar(length(i), 0.8, 0.8, trigger));
electric = sum(i, 6, pm.elecGuitar(length(i), 0.8, 1, 0.8, trigger));
