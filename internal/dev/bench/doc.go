// Package bench measures synthesis tools and translators, each as a child
// process under limits, and summarises the measurements.
//
// [Family] and [Folder] give the work, a [Runner] runs each [Tool] on it and
// yields a [Row] for every run, and [Results] turns rows into tables and plots.
package bench
