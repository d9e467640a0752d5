@{
    Table = @(
        'Name||-20', 'Structure||-18', 'Model||-11', 'Width|W mm|7|f4', 'Gap|Gap mm|7|f4', 'Height|H mm|7|f4', 'Permittivity|Er|5|f2'
        'Thickness|T mm|7|f4', 'MaskThickness|Mask mm|7|f4'
    )
    List  = 'Name', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Separation|Separation (mm)||g6'
}
