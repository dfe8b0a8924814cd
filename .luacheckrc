std = 'lua51'
max_line_length = 120
exclude_files = { 'build*/**' }

-- What a host supplies to a catalogue, and what it calls in one (S-100 Parts 9a and 13).
read_globals = {
    'HostDebuggerEntry', 'HostFeatureGetCode', 'HostFeatureGetComplexAttributeCount', 'HostFeatureGetSimpleAttribute',
    'HostFeatureGetSpatialAssociations', 'HostGetFeatureIDs', 'HostGetSpatial', 'HostPortrayalEmit',
    'HostSpatialGetAssociatedFeatureIDs', 'HostGetDatasetProduct', 'HostFeatureGetAssociatedInformationIDs',
    'HostInformationTypeGetSimpleAttribute',
}
globals = {
    'CreateCompositeCurve', 'CreateMultiPoint', 'CreatePoint', 'CreateSpatialAssociation', 'CreateSurface',
    'DecodeDEFString', 'EncodeDEFString', 'GetUnknownAttributeString', 'PortrayalCreateContextParameter',
    'PortrayalInitializeContextParameters', 'PortrayalMain', 'PortrayalSetContextParameter', 'TypeSystemChecks',
}

-- The vocabulary of the checks, which resources/checks/library defines.
local vocabulary = {
    'Attributed', 'Kind', 'Object', 'Renamed', 'RunCheck', 'S101', 'angleBetween', 'any', 'area', 'bindingsOf', 'check',
    'compareDates', 'courses', 'features', 'filter', 'having', 'instances', 'line', 'linkedGeometry', 'mustLieOn',
    'mustNot', 'newKind', 'objects', 'point', 'remembered', 'repeated', 'some', 'thisDataset', 'wholeDataset', 'words',
}
files['resources/checks'] = { read_globals = { 'Host', (table.unpack or unpack)(vocabulary) } }
files['resources/checks/library'] = { globals = vocabulary }
