predicate pylcg_element_2d(
  var int: row, var int: column, int: first_row, int: first_column, int: width, array [int] of var int: entries,
  var int: result
);

predicate array_var_int_element2d_nonshifted(
  var int: row, var int: column, array [int, int] of var int: entries, var int: result
) =
  let { set of int: rows = index_set_1of2(entries); set of int: columns = index_set_2of2(entries) } in
  pylcg_element_2d(row, column, min(rows), min(columns), card(columns), array1d(entries), result);

predicate array_var_bool_element2d_nonshifted(
  var int: row, var int: column, array [int, int] of var bool: entries, var bool: result
) = array_var_int_element2d_nonshifted(row, column, entries, result);

% This file replaces the standard one, so it has to cover floats and sets too.

function var int: pylcg_cell(var int: row, var int: column, set of int: rows, set of int: columns) =
  ((row - min(rows)) * card(columns) + column - min(columns) + 1) :: domain;

predicate array_var_float_element2d_nonshifted(
  var int: row, var int: column, array [int, int] of var float: entries, var float: result
) = result = array1d(entries)[pylcg_cell(row, column, index_set_1of2(entries), index_set_2of2(entries))];

predicate array_var_set_element2d_nonshifted(
  var int: row, var int: column, array [int, int] of var set of int: entries, var set of int: result
) = result = array1d(entries)[pylcg_cell(row, column, index_set_1of2(entries), index_set_2of2(entries))];
