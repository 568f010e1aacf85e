#!/usr/bin/env bash
# Sends 10,080 noisy words through `rankrm decode --noisy`, from harmless noise to hopeless, and counts the outcomes at each size
# of noise. It fails if any message is wrong.
set -euo pipefail

rankrm=${1:-bin/rankrm}

sweep() {
	for kind in gaussian uniform rounding; do
		for size in 1e-9 0.001 0.03 0.1 0.2 0.5 3; do
			"$rankrm" simulate "$@" --noisy --noise "$size" --noise-kind "$kind" --bits 8 --quiet --format csv |
				awk -F, -v size="$size" 'NR > 1 { print size, $3, $4, $5 }'
		done
	done
}

{
	sweep --field 'Q(sqrt2,sqrt3,sqrt5)' --order 1 --ranks 1..2 --trials 100
	sweep --field 'Q(zeta11)' --family gabidulin --dimension 2 --ranks 1,3 --trials 80
	sweep --field 'Q(sqrt2,sqrt3,sqrt5,sqrt7)' --order 1 --ranks 3,5 --trials 60
} | awk '
	!($1 in right) { sizes[count++] = $1 }
	{ right[$1] += $2; wrong[$1] += $3; refused[$1] += $4; faults += $3 }
	END {
		print "noise right wrong refused"
		for (i = 0; i < count; i++) print sizes[i], right[sizes[i]], wrong[sizes[i]], refused[sizes[i]]
		exit faults > 0
	}'
