# Each other file here is the default views of one type. A column is 'Property|Label|Width|Format|Scale':
# Width is the table column's (negative for left-aligned text), and the value shown is Property × Scale.
# The Format 'net' shortens the path in a net's name.
@{
    # Lines that end every list view of a row with a cross-section.
    Stack = @(
        'Structure', 'Height|Height (mm)||g6', 'Permittivity', 'Thickness|Thickness (mm)||g6', 'Etch|Etch (mm)||g6'
        'CoverHeight|CoverHeight (mm)||g6', 'CoverPermittivity', 'MaskThickness|MaskThickness (mm)||g6'
        'MaskThicknessOnTrace|MaskThicknessOnTrace (mm)||g6', 'MaskThicknessBetween|MaskThicknessBetween (mm)||g6'
        'GroundGap|GroundGap (mm)||g6', 'LossTangent'
        'SubstratePlies', 'CoverPlies', 'FoilRz|FoilRz (mm)||g6', 'Model', 'Warning'
    )
    # A list view leaves these out where they are empty.
    Optional = 'Name', 'Warning', 'CoverHeight', 'CoverPermittivity', 'MaskThicknessOnTrace', 'GroundGap', 'KC',
        'KL', 'Target', 'Deviation', 'Pass',
        'SubstratePlies', 'CoverPlies', 'MaskThicknessBetween', 'FoilRz'
}
