# Whether to rent a second press for one large print job.
# Shows a big-M that is too big: it slows the search and invites rounding errors, and Taut names a safe value.

var own >= 0, <= 400;                     # thousands of copies
var rented >= 0, <= 350;
var rent binary;

minimize cost: 12 * own + 9 * rented + 800 * rent;
s.t. job: own + rented >= 380;
s.t. only_if_rented: rented <= 1000000 * rent;
end;
