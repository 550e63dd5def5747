% An exam timetable that cannot be made. `whittle explain` says why.
include "all_different.mzn";

enum Exam = {Algebra, Biology, Chemistry, Drama, English};
array[1..2] of set of Exam: classes = [{Algebra, Biology, Chemistry}, {Chemistry, Drama, English}];
array[Exam] of var 1..5: day;

constraint forall(c in index_set(classes))(all_different(e in classes[c])(day[e]));
constraint :: "the lab closes after day 2" forall(e in {Biology, Chemistry})(day[e] <= 2);
constraint day[Drama] > day[English];
constraint day[Algebra] < day[Chemistry];

solve satisfy;
