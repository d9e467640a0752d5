@{
    Table = 'Row||3', 'Column||6', 'C|C pF/m|12|g5|1e12', 'L|L nH/m|12|g5|1e9'
}
