"""Makes the workbooks in this folder: python3 make.py

It needs openpyxl, XlsxWriter, xlwt, and LibreOffice with its Python bridge (`uno`). The committed files come
from openpyxl 3.0.9, XlsxWriter 3.0.2, xlwt 1.3.0 and LibreOffice 7.4.7. Each sheet is one case.
"""
import datetime
import os
import shutil
import subprocess
import tempfile
import time

import openpyxl
import uno
import xlsxwriter
import xlwt
from com.sun.star.beans import NamedValue, PropertyValue
from openpyxl.chart import BarChart, Reference

os.chdir(os.path.dirname(os.path.abspath(__file__)))
HEADER = ['productId', 'charName', 'newCharValue']
ID = 200000000103

book = openpyxl.Workbook(iso_dates=True)
book.remove(book.active)


def sheet(name, *rows):
    """A cell is a value, or a value and its number format."""
    made = book.create_sheet(name)
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells, 1):
            value, form = cell if isinstance(cell, tuple) else (cell, 'General')
            made.cell(row, column, value).number_format = form
    return made


shown = sheet(
    'shown',
    HEADER,
    [ID, 'zeros', (12345, '0000000')],
    [(ID, '0.00E+00'), 'scientific', (485754431234567, '0.00E+00')],
    [(ID, '#,##0.00'), 'general', 485754431234567],
    [(ID, '#,##0 "zł"'), 'long zeros', (4857544312345, '000000000000000')],
    [(str(ID), '@'), 'text', ('0012345678901234567', '@')],
    [ID, 'prefix', (42, '"SN-"0000')],
    [ID, 'text prefix', ('A7', '"SN-"@')],
    [ID, 'fraction', 0.1 + 0.2],
    [ID, 'boolean', True],
    [ID, 'rich', 'Żółć  <&> 😀'],
    [ID, 'same', 'same'],
    [ID, 'same', 'same'],
)
shown['C2'].comment = openpyxl.comments.Comment('Sprawdzić', 'BOK')
sheet(
    'unsure',
    HEADER,
    [ID, 'a', '#N/A'],
    [ID, 'a', (datetime.date(2026, 3, 1), 'd-mmm')],
    [ID, 'a', (8.5 / 24, 'h:mm')],
    [ID, 'a', 4857544312345670],
    [ID, 'a', (-4857544312345670, '0')],
    [(12.6, '0'), 'a', 'b'],
)
sheet('formulas', HEADER, ['=200000000100+3', 'a', '="SN"&"-1"'], [ID, 'a', '=1-1'], ['=""', '=""', '=""'])
sheet('errors', ['linkId'], [1], ['=VLOOKUP("x",D1:E2,2,FALSE)'], ['=1/0'], ['=SQRT(-1)'], [2])
merged = sheet('merged', HEADER, [ID, 'a', 'x'], [None, 'b', 'y'], [7, 'c', 'z'], [], [8, 'd', 'w'])
for cells in ['A2:A3', 'A4:A5', 'B4:B5', 'C4:C5']:
    merged.merge_cells(cells)
hidden = sheet('hidden', ['linkId'], [1], [2], [3])
hidden.row_dimensions[3].hidden = True
hidden.sheet_state = 'hidden'
others = sheet(
    'other columns',
    ['Lista'],
    ['Klient', 'linkId', 'Godzina', 'Wynik'],
    ['A', (123, '000000'), (datetime.time(8, 30), 'h:mm'), '=1/0', None, 'uwaga'],
    [None, None, None, '#N/A'],
    ['B', 2, None, 4857544312345670],
)
others['CV65536'] = 'x'
sheet('gaps', ['Klient', 'linkId'], ['A', 1], ['B'], [None, None, 3])
sheet('sorted', [None, 200000000100], [None, 'linkId'], [None, 200000000200])
chart = BarChart()
chart.add_data(Reference(hidden, min_col=1, min_row=2, max_row=4))
book.create_chartsheet('chart', 0).add_chart(chart)
book.active = 1
book.save('openpyxl.xlsx')

# In this mode XlsxWriter writes inline strings.
with xlsxwriter.Workbook('xlsxwriter.xlsx', {'constant_memory': True}) as written:
    written.add_worksheet('notes').write('A1', 'Uwagi')
    devices = written.add_worksheet('devices')
    devices.write_row('A1', HEADER)
    devices.write_row('A2', [ID, 'rich'])
    devices.write_rich_string('C2', 'Żó', written.add_format({'bold': True}), 'łć', '_x0041_')
    devices.write_row('A3', [ID, 'result'])
    devices.write_formula('C3', '="SN"&"-1"', None, 'SN-1')
    devices.write('XFD1048576', 'x')
    tab = written.add_chartsheet('chart')
    bars = written.add_chart({'type': 'bar'})
    bars.add_series({'values': '=devices!$A$2:$A$3'})
    tab.set_chart(bars)
    links = written.add_worksheet('links')
    links.write_column('A1', ['linkId', 1, '=200000000100+3'])

old = xlwt.Workbook()
links = old.add_sheet('links')
for row, value in enumerate(['linkId', 1, xlwt.Formula('200000000100+3'), 2]):
    links.write(row, 0, value)
old.save('xlwt.xls')


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


# LibreOffice calculates openpyxl's formulas, and saves the workbook in each format.
profile = tempfile.mkdtemp()
pipe = f'pipe,name=workbooks{os.getpid()};urp;'
office = subprocess.Popen(['soffice', f'-env:UserInstallation=file://{profile}', '--headless', f'--accept={pipe}'])
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext('com.sun.star.bridge.UnoUrlResolver', local)
for attempt in range(120):
    try:
        context = resolver.resolve(f'uno:{pipe}StarOffice.ComponentContext')
        break
    except Exception:
        time.sleep(0.5)
desktop = context.ServiceManager.createInstanceWithContext('com.sun.star.frame.Desktop', context)
url = lambda name: uno.systemPathToFileUrl(os.path.abspath(name))
full = desktop.loadComponentFromURL(url('openpyxl.xlsx'), '_blank', 0, properties(Hidden=True))
bold = full.Sheets.getByName('shown').getCellRangeByName('C11').createTextCursor()
bold.gotoStart(False)
bold.goRight(2, True)
bold.CharWeight = 150
empty = desktop.loadComponentFromURL('private:factory/scalc', '_blank', 0, properties(Hidden=True))
key = (NamedValue('CryptoType', 'Standard'), NamedValue('OOXPassword', 'example'))
try:
    for ending, name in {'xls': 'MS Excel 97', 'ods': 'calc8', 'xlsx': 'Calc MS Excel 2007 XML'}.items():
        full.storeToURL(url(f'libreoffice.{ending}'), properties(FilterName=name))
        lock = {'EncryptionData': uno.Any('[]com.sun.star.beans.NamedValue', key)} if ending == 'xlsx' else {}
        empty.storeToURL(url(f'password.{ending}'), properties(FilterName=name, Password='example', **lock))
finally:
    full.close(True)
    empty.close(True)
    desktop.terminate()
    office.wait()
    shutil.rmtree(profile)
