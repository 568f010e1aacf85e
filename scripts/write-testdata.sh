#!/usr/bin/env bash
# Usage: scripts/write-testdata.sh RANKRM FOLDER
# Stores what a released command writes, for TestReleasedFiles to hold every later version to. Give
# each release a new folder in testdata/, and never write an old one again.
set -euo pipefail
rankrm=$(realpath "$1") top=$2
mkdir "$top"

# run OUTPUT ARGUMENT...: runs the command, and notes in the file "commands" how its output was made.
run() {
	local output=$1
	shift
	"$rankrm" "$@" --code code.json >"$output"
	echo "$output $*" >>commands
}

# store NAME CODE [RANK]: seeded codewords of a code; with a rank, also errors in each shape, and their results.
store() (
	mkdir "$top/$1" && cd "$top/$1"
	echo "$2" >code.json
	run codewords.jsonl encode --random 2 --seed 7
	[[ ${3:-} ]] || return 0
	run info.json info --json
	for shape in dense sparse crisscross subfield; do
		[[ $shape == dense || $2 != *reed-solomon* ]] || continue
		run "$shape.jsonl" corrupt --rank "$3" --shape "$shape" --seed 8 codewords.jsonl
	done
	run results.jsonl decode --show codeword,error dense.jsonl
	run expressions.jsonl encode --elements expression results.jsonl
	run ranks.jsonl rank expressions.jsonl
	run repaired.csv decode --format csv dense.jsonl
	run csv-results.jsonl decode repaired.csv
	run syndromes.jsonl syndrome dense.jsonl
	run errors.jsonl decode --show support syndromes.jsonl
	run generator.json generator
	run parity-check.json parity-check
	erase=(--erase-columns 1)
	[[ $2 == *reed-solomon* ]] || erase+=(--erase-rows 1)
	run erased.jsonl corrupt "${erase[@]}" --seed 9 codewords.jsonl
	run erased-results.jsonl decode --show error erased.jsonl
)

store multiquadratic '{"field":"Q(sqrt2,sqrt3,sqrt5)","order":1}' 1
store cyclotomic '{"field":"Q(zeta15)","order":1}'
store abelian '{"field":"abelian(3,3)","order":1}' 2
store kummer '{"field":{"polynomials":["w^2+w+1","a^3-1/2"],"automorphisms":[{"a":"w*a"}]},"order":0}' 1
store gabidulin-number '{"field":"Q(zeta7)","family":"gabidulin","dimension":1,"points":["1","z/2","z^2+1","z^3","z^5"]}' 2
store gabidulin-binary '{"field":"GF(2^9)","family":"gabidulin","dimension":3,"length":8}' 2
store gabidulin-relative '{"field":"GF(3^8)/GF(9)","family":"gabidulin","dimension":2}' 1
store reed-solomon-number '{"field":"Q(sqrt-1)","family":"reed-solomon","dimension":2,"alpha":"1+a","length":5}' 1
store reed-solomon-bytes '{"field":"GF(256)","family":"reed-solomon","dimension":4,"length":10}' 3
store reed-solomon-roots '{"field":"GF(256)","family":"reed-solomon","dimension":4,"length":10,"first_root":0}' 3
store reed-solomon-lowest-first '{"field":"GF(13)","family":"reed-solomon","dimension":3,"length":8,"first_root":1,"lowest_first":true}' 2
store reed-solomon-multipliers '{"field":"GF(13)","family":"reed-solomon","dimension":2,"points":[0,1,5,7,9],"multipliers":[2,3,4,5,6],"systematic":true}' 1
store gabidulin-systematic '{"field":"GF(2^8)","family":"gabidulin","dimension":2,"length":6,"systematic":true}' 2
store polynomial '{"field":"x^4-4*x^2+2","order":1}' 1
# These two have no Conway polynomial, so their default alpha takes factoring.
store reed-solomon-no-conway '{"field":"GF(65537^2)","family":"reed-solomon","dimension":2,"length":6}'
store reed-solomon-211 '{"field":{"characteristic":2,"polynomials":["a^211+a^11+a^10+a^8+1"]},"family":"reed-solomon","dimension":1,"length":3}'
