package testkit

// NumberField is a field in long form, with the orders of its generators.
type NumberField struct {
	Name          string
	Polynomials   []string
	Automorphisms []map[string]string
	Type          []int
}

type moves = []map[string]string

// NumberFields holds one field for each way of multiplying, of applying G, and of lying over K.
var NumberFields = []NumberField{
	{"Q", nil, nil, nil},
	{"degree 1", []string{"a-3/2"}, moves{{}}, []int{1}},
	{"Gaussian", []string{"i^2+1"}, moves{{"i": "-i"}}, []int{2}},
	{"degree 2 with fractions", []string{"x^2+x/3-5/2"}, moves{{"x": "-x-1/3"}}, []int{2}},
	{"square roots", []string{"a^2-2", "b^2+3", "c^2-5"}, moves{{"a": "-a"}, {"b": "-b"}, {"c": "-c"}}, []int{2, 2, 2}},
	{"huge radicand", []string{"a^2-2^70-1", "b^2+3"}, moves{{"a": "-a", "b": "-b"}, {"b": "-b"}}, []int{2, 2}},
	{"fractional radicand", []string{"a^2-2/3", "t-7", "b^2-5"}, moves{{"b": "-b"}, {"a": "-a"}}, []int{2, 2}},
	{"over Q(√6)", []string{"a^2-2", "b^2-3"}, moves{{"a": "-a", "b": "-b"}}, []int{2}},
	{"trivial group", []string{"a^3-2"}, nil, nil},
	{"cyclotomic", []string{"z^8-z^7+z^5-z^4+z^3-z+1"}, moves{{"z": "z^7"}, {"z": "z^11"}}, []int{4, 2}},
	{"cyclotomic over Q(√-7)", []string{"z^6+z^5+z^4+z^3+z^2+z+1"}, moves{{"z": "z^2"}}, []int{3}},
	{"unsorted", []string{"a^2-a-1", "b^3+b^2-2*b-1"}, moves{{"a": "1-a"}, {"b": "b^2-2"}}, []int{2, 3}},
	{"cubic with fractions", []string{"x^3-3/4*x+1/8"}, moves{{"x": "2*x^2-1"}}, []int{3}},
	{"one polynomial", []string{"x^4-10*x^2+1"}, moves{{"x": "10*x-x^3"}, {"x": "x^3-10*x"}}, []int{2, 2}},
	{"Kummer", []string{"w^2+w+1", "a^3-2", "b^3-3"}, moves{{"a": "w*a"}, {"b": "w*b"}}, []int{3, 3}},
	{"Kummer, base last", []string{"a^4-3", "i^2+1"}, moves{{"a": "i*a"}}, []int{4}},
	{"not Galois over Q", []string{"a^4-2"}, moves{{"a": "-a"}}, []int{2}},
}
