// Package status lets work on one word that takes long say how far it is, to whoever shows progress.
package status

import (
	"context"
	"fmt"
)

type key struct{}

// With returns a context whose reports go to show, which must be safe for concurrent use.
func With(ctx context.Context, show func(text string)) context.Context {
	return context.WithValue(ctx, key{}, show)
}

// Report does nothing unless the context comes from [With].
func Report(ctx context.Context, layout string, args ...any) {
	show, ok := ctx.Value(key{}).(func(string))
	if ok {
		show(fmt.Sprintf(layout, args...))
	}
}
